//! Writes sets of structures, a Hasse diagram or a Cayley graph as a Graphviz picture with a legend.

/// A set, drawn as a box with its minimal term.
pub struct DrawnSet {
    pub number: usize,
    pub term: String,
    pub is_focus: bool,
}

/// A structure, drawn as a circle with arrows from its arguments and to its set.
pub struct DrawnStructure {
    pub symbol: String,
    pub arguments: Vec<usize>,
    pub set: usize,
}

pub const FIRST_WORD: &str = "digraph";

const COLOURS: [&str; 7] = ["blue", "red", "green", "purple", "brown", "gray", "black"];

const STRUCTURES_LEGEND: [&str; 4] = [
    "A box is a set of structures: its number, and a minimal term.",
    "A circle is a structure: a constant, or an operator applied to sets.",
    "Grey arrows come from its arguments, numbered in their order.",
    "A black arrow leads to the set that holds it.",
];

/// The first lines of a picture. The legend stands below it.
fn opening(name: &str, title: &str, legend: &[&str]) -> Vec<String> {
    let lines: Vec<String> = [title].iter().chain(legend).map(|line| escaped(line)).collect();
    vec![
        format!("{FIRST_WORD} {name} {{"),
        "  // The legend".to_owned(),
        format!("  label=\"\\n{}\\nLegend\\l{}\\l\";", lines[0], lines[1..].join("\\l")),
        "  labelloc=b; rankdir=BT; fontname=Helvetica; fontsize=11;".to_owned(),
        "  node [fontname=Helvetica, shape=box, style=\"rounded,filled\", fillcolor=\"#e8f0fe\"];"
            .to_owned(),
    ]
}

/// Set `k` has `terms[k - 1]`. `order` is the equation that says that x is below y.
pub fn hasse_diagram(title: &str, order: &str, terms: &[String], covers: &[[usize; 2]]) -> String {
    let below = format!("x is below y if {order}.");
    let legend = [
        "A box is an element of the lattice, with a minimal term.",
        &below,
        "A line joins two elements that have none between them.",
    ];
    let mut lines = opening("hasse", &format!("The Hasse diagram of {title}"), &legend);
    lines.push("  ranksep=0.8; edge [color=gray35, arrowhead=none];".to_owned());
    for (number, term) in (1..).zip(terms) {
        lines.push(format!("  set{number} [label={}];", quoted(term)));
    }
    lines.extend(covers.iter().map(|[low, high]| format!("  set{low} -> set{high};")));
    lines.join("\n") + "\n}\n"
}

/// Set `k` has `terms[k - 1]`. Each of the `generators` is a set, with the product of each set and it.
pub fn cayley_graph(
    title: &str,
    terms: &[String],
    unit: usize,
    generators: &[(usize, Vec<usize>)],
) -> String {
    let colours = || COLOURS.into_iter().cycle();
    let about = |((set, _), colour): (&(usize, _), &str)| {
        format!("A {colour} arrow multiplies by {} on the right.", terms[set - 1])
    };
    let arrows = Vec::from_iter(generators.iter().zip(colours()).map(about));
    let mut legend = vec!["A box is an element, with a minimal term. The unit is yellow."];
    legend.extend(arrows.iter().map(String::as_str));
    legend.push("A line without a head leads both ways.");
    let mut lines = opening("cayley", &format!("The Cayley graph of {title}"), &legend);
    lines.push("  layout=neato; overlap=scale; sep=\"+12\"; edge [arrowsize=0.7, fontname=Helvetica, fontsize=9];".to_owned());
    for (number, term) in (1..).zip(terms) {
        let fill = if number == unit { ", fillcolor=\"#ffe08a\"" } else { "" };
        lines.push(format!("  set{number} [label={}{fill}];", quoted(term)));
    }
    for ((generator, targets), colour) in generators.iter().zip(colours()) {
        // Colours that repeat no longer tell the generators apart.
        let label = if generators.len() > COLOURS.len() {
            format!(", label={}", quoted(&terms[generator - 1]))
        } else {
            String::new()
        };
        for (from, &to) in (1..).zip(targets) {
            let leads_back = to != from && targets[to - 1] == from;
            if !leads_back || from < to {
                let head = if leads_back { ", dir=none" } else { "" };
                lines.push(format!("  set{from} -> set{to} [color={colour}{head}{label}];"));
            }
        }
    }
    lines.join("\n") + "\n}\n"
}

/// A class has one of the `labels`, which may have several lines. Each pair of `covers` is a class and one that it implies.
pub fn implications(title: &str, labels: &[String], covers: &[[usize; 2]]) -> String {
    let legend = [
        "A box is a class of equivalent laws, with their numbers.",
        "An arrow leads up from a class to one that it implies, with none between them.",
    ];
    let mut lines = opening("implications", title, &legend);
    lines.push("  ranksep=0.6; edge [color=gray35];".to_owned());
    for (number, label) in labels.iter().enumerate() {
        let label: Vec<String> = label.lines().map(escaped).collect();
        lines.push(format!("  class{number} [label=\"{}\"];", label.join("\\n")));
    }
    lines.extend(covers.iter().map(|[strong, weak]| format!("  class{strong} -> class{weak};")));
    lines.join("\n") + "\n}\n"
}

pub fn structures(title: &str, sets: &[DrawnSet], structures: &[DrawnStructure]) -> String {
    let mut lines = opening("structures", title, &STRUCTURES_LEGEND);
    lines.push(
        "  edge [fontname=Helvetica, fontsize=9, color=gray55, fontcolor=gray40, arrowsize=0.6];"
            .to_owned(),
    );
    for DrawnSet { number, term, is_focus } in sets {
        let fill = if *is_focus { ", fillcolor=\"#ffe08a\"" } else { "" };
        lines
            .push(format!("  set{number} [label={}{fill}];", quoted(&format!("{number}: {term}"))));
    }
    lines.push(
        "  node [shape=circle, style=solid, width=0.3, margin=0.02, fontsize=11];".to_owned(),
    );
    for (at, DrawnStructure { symbol, arguments, set }) in structures.iter().enumerate() {
        lines.push(format!("  structure{at} [label={}];", quoted(symbol)));
        for (position, argument) in (1..).zip(arguments) {
            let label =
                if arguments.len() > 1 { format!("label={position}, ") } else { String::new() };
            lines.push(format!(
                "  set{argument} -> structure{at} [{label}constraint={}];",
                argument < set
            ));
        }
        lines.push(format!("  structure{at} -> set{set} [color=black, penwidth=1.4];"));
    }
    lines.join("\n") + "\n}\n"
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

fn escaped(text: &str) -> String {
    let text = crate::notation::printable(text);
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
