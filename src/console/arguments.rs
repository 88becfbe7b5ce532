//! The command line.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::{ColorChoice, ValueHint};

use super::runner::Options;

/// An interactive theory explorer: computes equational theories and simplifies expressions in them.
#[derive(clap::Parser)]
#[command(name = "thex", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// A theory file, or a bundled theory [default: Boole]
    #[arg(value_hint = ValueHint::FilePath)]
    pub theory: Option<String>,

    /// A term to close the theory over, and the traces lx and fi
    #[arg(value_name = "TERM", num_args = 0..=3)]
    pub close: Vec<String>,

    /// Run a command and exit; can be repeated
    #[arg(short, long, value_name = "COMMAND", allow_hyphen_values = true)]
    pub execute: Vec<String>,

    /// Run a script, one command a line, and exit; before any -e
    #[arg(short, long, value_name = "SCRIPT", value_hint = ValueHint::FilePath)]
    pub file: Vec<PathBuf>,

    /// Print one JSON object for each command, and nothing else
    #[arg(long)]
    json: bool,

    /// When to use colour; with auto, NO_COLOR turns it off
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    color: ColorChoice,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

const EXAMPLES: &str = "\
Examples:
  thex                         the console, with Boolean algebra; type `help`
  thex Boole '(abc)'           compute the whole theory on three letters first
  thex -e 's a + ba'           simplify and exit
  thex --json < script.thex    one JSON object for each line of the script";

impl Arguments {
    pub fn options(&self) -> Options {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let colours = |is_terminal: bool| match self.color {
            ColorChoice::Auto => is_terminal && !is_set("NO_COLOR") && !is_dumb,
            choice => choice == ColorChoice::Always,
        };
        let (out, err) = (std::io::stdout().is_terminal(), std::io::stderr().is_terminal());
        Options {
            json: self.json,
            colours_output: colours(out),
            colours_errors: colours(err),
            shows_progress: err && !is_dumb,
            wraps: true,
            watches_memory: true,
        }
    }
}
