tff(a, type, a: $i).
tff(b, type, b: apple).
