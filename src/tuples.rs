//! Counting through tuples.

/// Steps `digits` to the next tuple with `digits[k] < limit(k)`; false after the last.
pub fn advance(digits: &mut [usize], limit: impl Fn(usize) -> usize) -> bool {
    for position in (0..digits.len()).rev() {
        digits[position] += 1;
        if digits[position] < limit(position) {
            return true;
        }
        digits[position] = 0;
    }
    false
}

/// All tuples of `length` numbers below `limit`, those with a smaller maximum first.
pub fn by_shells(length: usize, limit: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..limit).flat_map(move |top| with_greatest(length, top))
}

/// All tuples of `length` numbers whose maximum is `top`.
pub fn with_greatest(length: usize, top: usize) -> impl Iterator<Item = Vec<usize>> {
    // `first` is the first position that holds `top`.
    (0..length).filter(move |&first| top > 0 || first == 0).flat_map(move |first| {
        let range = move |at: usize| if at == first { 1 } else { top + usize::from(at > first) };
        let next = move |digits: &Vec<usize>| {
            let mut digits = digits.clone();
            advance(&mut digits, range).then_some(digits)
        };
        std::iter::successors(Some(vec![0; length]), next).map(move |mut digits| {
            digits[first] = top;
            digits
        })
    })
}

/// All tuples of `length` numbers below `limit`, with the last place running fastest.
pub fn all(length: usize, limit: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(vec![0; length]), move |digits| {
        let mut digits = digits.clone();
        advance(&mut digits, |_| limit).then_some(digits)
    })
}

/// All orders of the numbers below `count`, which must be small.
pub fn permutations(count: usize) -> impl Iterator<Item = Vec<usize>> {
    all(count, count).filter(move |order| (0..count).all(|number| order.contains(&number)))
}
