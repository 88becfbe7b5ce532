//! Single characters in LaTeX. pdfLaTeX stops at one that it does not know, so each that is left in a
//! document is declared in its preamble.

use std::collections::BTreeSet;

use crate::notation::printable;

/// The marks that negate the letter before them.
pub const BARS: [char; 5] = ['\u{304}', '\u{305}', 'ˉ', '¯', '‾'];

/// Pairs of a character and its command in mathematics.
const COMMANDS: &str = r"
    ¬ \neg  ￢ \neg  ∼ \sim  ∧ \land  ∨ \lor  ⊕ \oplus  ⊖ \ominus  ⊗ \otimes  ⊘ \oslash  ⊙ \odot  ⊛ \circledast
    ⊞ \boxplus  ⊟ \boxminus  ⊠ \boxtimes  ⊡ \boxdot  ⊻ \veebar  ⊼ \barwedge  ⊽ \overline{\vee}  ⊤ \top  ⊥ \bot
    → \to  ← \leftarrow  ↔ \leftrightarrow  ⇒ \Rightarrow  ⇐ \Leftarrow  ⇔ \Leftrightarrow  ⟶ \longrightarrow
    ⟵ \longleftarrow  ⟷ \longleftrightarrow  ⟹ \Longrightarrow  ⟸ \Longleftarrow  ⟺ \Longleftrightarrow  ↦ \mapsto
    ↑ \uparrow  ↓ \downarrow  ⊸ \multimap  ≡ \equiv  ≠ \neq  ≤ \leq  ≥ \geq  ≈ \approx  ≅ \cong  ≺ \prec  ≻ \succ
    ⊢ \vdash  ⊣ \dashv  ⊨ \vDash  ∣ \mid  ∥ \parallel  ∀ \forall  ∃ \exists  ∈ \in  ∉ \notin  ⊂ \subset  ⊃ \supset
    ⊆ \subseteq  ⊇ \supseteq  ⊑ \sqsubseteq  ⊒ \sqsupseteq  ∩ \cap  ∪ \cup  ⊓ \sqcap  ⊔ \sqcup  ⊎ \uplus
    ⋏ \curlywedge  ⋎ \curlyvee  ∖ \setminus  ∅ \emptyset  Ø \emptyset  ∁ \complement  △ \bigtriangleup
    ∆ \bigtriangleup  ▽ \bigtriangledown  ▷ \rhd  ◁ \lhd  ⊳ \rhd  ⊲ \lhd  ▶ \blacktriangleright
    ◀ \blacktriangleleft  ◇ \Diamond  ◊ \lozenge  ⋄ \diamond  ◆ \blacklozenge  □ \Box  ◻ \Box  ■ \blacksquare
    ○ \bigcirc  ∘ \circ  ° \circ  · \cdot  ⋅ \cdot  ∙ \bullet  • \bullet  × \times  ÷ \div  ∗ \ast  ⋆ \star
    ★ \bigstar  ± \pm  ∓ \mp  ⋈ \bowtie  ⋉ \ltimes  ⋊ \rtimes  ≀ \wr  † \dagger  ‡ \ddagger  ♯ \sharp  ♭ \flat
    ♠ \spadesuit  ♣ \clubsuit  ♥ \heartsuit  ♦ \diamondsuit  ∞ \infty  ∂ \partial  ∇ \nabla  √ \surd  ⟨ \langle
    ⟩ \rangle  … \ldots  ℓ \ell  ℵ \aleph  ℕ \mathbb{N}  ℤ \mathbb{Z}  ℚ \mathbb{Q}  ℝ \mathbb{R}  ℂ \mathbb{C}
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta  ϑ \vartheta  ι \iota
    κ \kappa  λ \lambda  μ \mu  µ \mu  ν \nu  ξ \xi  ο o  π \pi  ρ \rho  ς \varsigma  σ \sigma  τ \tau  υ \upsilon
    φ \varphi  ϕ \phi  χ \chi  ψ \psi  ω \omega  Α A  Β B  Γ \Gamma  Δ \Delta  Ε E  Ζ Z  Η H  Θ \Theta  Ι I  Κ K
    Λ \Lambda  Μ M  Ν N  Ξ \Xi  Ο O  Π \Pi  Ρ P  Σ \Sigma  Τ T  Υ \Upsilon  Φ \Phi  Χ X  Ψ \Psi  Ω \Omega
    ⁰ {}^0  ¹ {}^1  ² {}^2  ³ {}^3  ⁴ {}^4  ⁵ {}^5  ⁶ {}^6  ⁷ {}^7  ⁸ {}^8  ⁹ {}^9  ⁻ {}^-  ⁺ {}^+  ᶜ {}^c
    ₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9
    ˉ \bar{}  ¯ \bar{}  ‾ \bar{}";

/// The letters of the font `wncyr10`, which comes with `amssymb`, by their codes. `.` is none.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя................................\
    .АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ";

/// The Latin letters that the encoding T1 lacks.
const LACKING: &str = "ĦħĸĿŀŉŦŧſ";

pub fn command(character: char) -> Option<&'static str> {
    let at = COMMANDS.find(character).filter(|_| !character.is_ascii())?;
    COMMANDS[at..].split_whitespace().nth(1)
}

pub fn is_known_command(text: &str) -> bool {
    COMMANDS.split_whitespace().any(|known| known == text)
}

/// Text outside mathematics.
pub fn prose(text: &str) -> String {
    let mut latex = String::new();
    for (at, character) in printable(text).chars().enumerate() {
        latex += &in_text(character);
        // TeX reads lines of a limited length.
        if at % 1000 == 999 {
            latex += "%\n{}";
        }
    }
    latex
}

/// A character as wide as one of the typewriter's font.
pub fn column(character: char) -> String {
    match character {
        ' ' => "~".to_owned(),
        _ if character.is_ascii() || is_combining_bar(character) => in_text(character),
        _ => format!("\\makebox[0.5em]{{{}}}", in_text(character)),
    }
}

fn is_combining_bar(character: char) -> bool {
    BARS[..2].contains(&character)
}

fn in_text(character: char) -> String {
    match character {
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '\n' => " ".to_owned(),
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        // Two of these would be set as one sign.
        '-' | '<' | '>' | '`' | ',' => format!("{character}{{}}"),
        _ if is_combining_bar(character) => "\\llap{\\={}}".to_owned(),
        _ => command(character).map_or(character.to_string(), |it| format!("\\ensuremath{{{it}}}")),
    }
}

/// The lines of a preamble that declare the characters of `body`. One for which there is no font is set as
/// its code point, in a box.
pub fn declarations(body: &str) -> String {
    let is_latin =
        |it: &char| it.is_ascii() || (('À'..='ž').contains(it) && !LACKING.contains(*it));
    let declaration = |character: char| {
        let point = format!("{:04X}", u32::from(character));
        let glyph = match CYRILLIC.chars().position(|it| it == character) {
            Some(code) => format!("\\mbox{{\\cyrillic\\char{code}}}"),
            None => format!("\\fbox{{\\tiny U+{point}}}"),
        };
        format!("\\DeclareUnicodeCharacter{{{point}}}{{{glyph}}}\n")
    };
    let others: BTreeSet<char> = body.chars().filter(|it| !is_latin(it)).collect();
    if others.is_empty() {
        return String::new();
    }
    let lines: String = others.into_iter().map(declaration).collect();
    // XeLaTeX and LuaLaTeX have no such command, and need none.
    format!("\\font\\cyrillic=wncyr10\n\\ifdefined\\DeclareUnicodeCharacter\n{lines}\\fi\n")
}
