//! The verbs and their flags. A test runs each example.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, Command, value_parser};

const STATUSES: &str = "Exit status: 0 done, held or proved; 1 a counterexample; 2 an error; 3 undecided; 130 interrupted.";

fn flag(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn formula(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).required(true).allow_hyphen_values(true).help(help)
}

fn verb(name: &'static str, about: &'static str, example: &str) -> Command {
    Command::new(name)
        .about(about)
        .after_help(format!("Example:\n  {example}"))
        .arg(
            flag("over", "RANGE", "The rows, such as \"b <= 1000, prime(b), c in {1, 3/2}\" or \"S = <n, n+3, n+7>, 2 <= n <= 100\"")
                .allow_hyphen_values(true),
        )
        .arg(
            flag(
                "file",
                "FILE",
                "The rows of a file: triples a, b, c, lists of generators, or any table; - is standard input",
            )
            .value_parser(value_parser!(PathBuf)),
        )
        .arg(
            flag("as", "CONTENTS", "What the file holds, where it does not show that")
                .value_parser(["triples", "generators", "table"])
                .conflicts_with("over"),
        )
        .arg(
            flag("sample", "N", "Draw this many rows, uniformly and with replacement")
                .value_parser(value_parser!(u64))
                .requires("seed")
                .conflicts_with("file"),
        )
        .arg(
            flag("seed", "SEED", "The sample's seed, which gives the same rows on every machine")
                .value_parser(value_parser!(u64))
                .requires("sample"),
        )
        .arg(
            Arg::new("in-turn")
                .long("in-turn")
                .action(ArgAction::SetTrue)
                .help("Draw each variable of the sample uniformly in turn, so each b equally often")
                .requires("sample"),
        )
        .group(ArgGroup::new("rows").args(["over", "file"]).required(true))
        .arg(
            flag(
                "threads",
                "N",
                "The number of threads [default: the CPUs that the job was given]",
            )
            .value_parser(value_parser!(usize)),
        )
}

fn json() -> Arg {
    Arg::new("json")
        .long("json")
        .action(ArgAction::SetTrue)
        .help("Print one JSON object, whose numbers are strings")
}

fn certificate() -> Arg {
    flag(
        "certificate",
        "FILE",
        "Write the relations that a proof with many generators rests on to this .txt file",
    )
    .value_parser(value_parser!(PathBuf))
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let parts =
        text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    parts.ok_or("write it as 3/8, for the third of eight")
}

/// The flags of a search that can be split and resumed.
fn search() -> [Arg; 3] {
    [
        flag("checkpoint", "FILE", "Keep the search's state here, and carry on from it")
            .value_parser(value_parser!(PathBuf)),
        flag("shard", "I/N", "Search only part I of N, counting from 1").value_parser(shard),
        flag("merge", "FILE", "Answer from the checkpoints of the shards")
            .value_parser(value_parser!(PathBuf))
            .num_args(1..)
            .conflicts_with_all(["checkpoint", "shard"]),
    ]
}

fn by() -> Arg {
    flag(
        "by",
        "COLUMNS",
        "A line of CSV for each value of up to three columns or formulas, such as \"g, m\"",
    )
    .allow_hyphen_values(true)
    .action(ArgAction::Append)
}

pub fn command() -> Command {
    let table = verb(
        "table",
        "Print the rows as CSV, in order and in constant memory",
        "propmod table --over \"b <= 10, c in {1, 3/2}\" --with \"genus, type, d = b/c - F\"",
    );
    let with = flag("with", "COLUMNS", "More columns: invariants, formulas, or name = formula");
    let check = verb(
        "check",
        "Test a statement on each row, up to its first counterexample",
        "propmod check \"L <= (b + 1)/2\" --over \"b <= 1000\" --json",
    )
    .args([formula("STATEMENT", "Such as \"L <= 2 sqrt(b)\""), json()])
    .args(search());
    Command::new("propmod")
        .about("Exact tables and searches for the inequality ax mod b <= cx")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(format!("{STATUSES}\n\nExample:\n  propmod table --over \"a = 33, b = 53\""))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            Command::new("eval")
                .about("Print one value: a number, a set, or the summary of a semigroup")
                .after_help("Example:\n  propmod eval \"generators(S(12, 32, 3))\"")
                .arg(formula("FORMULA", "Such as \"F(<6, 9, 20>)\", or \"gaps where S = <3, 5>\"")),
            table.arg(with.allow_hyphen_values(true).action(ArgAction::Append)),
            verb(
                "count",
                "Print the number of rows, or that of each group",
                "propmod count --over \"b <= 1000, symmetric\"", ).arg(by()).args(search()),
verb("summary", "Print a quantity's count, sum, mean and extremes, as CSV", "propmod summary L --over \"b <= 20\" --by b")
.args([formula("QUANTITY", "Such as L, or \"F/b\"; the mean of a statement is its share"), by()]).args(search()),
            verb("steps", "Print the steps of c on which a quantity stays the same, as CSV", "propmod steps L --over \"a = 33, b = 53, c in Q\"").arg(formula("QUANTITY", "Such as L, recursion_depth or F")),
            check,
            Command::new("status")
                .about("Print a checkpoint's search, how far it got, and what it has found")
                .after_help("Example:\n  propmod count --over \"b <= 100\" --checkpoint saved; propmod status saved")
                .arg(Arg::new("FILE").required(true).value_parser(value_parser!(PathBuf)).help("Any checkpoint, of the command or of a notebook")),
            verb(
                "prove",
                "Prove a statement for all n, or find its least counterexample",
                "propmod prove \"L = n - 999\" --over \"a = n + 1000, b = n^2, n >= 999000\"",
            )
            .args([
                formula("STATEMENT", "With floors, residues and square roots, but no logarithms"),
                json(), certificate(),
            ]),
            verb(
                "formula",
                "Print a quantity's proved polynomial for each residue class, as CSV",
                "propmod formula L --over \"a = n^2, b = n^3 + 1, c = 1/n, n >= 1\"",
            )
            .args([formula("QUANTITY", "Such as L, F, recursion_depth or genus"), certificate()]),
            verb(
                "bounds",
                "Print the best linear bounds observed between two quantities, as CSV",
                "propmod bounds e t --over \"all S, proportionally modular, 1 <= F <= 60\"",
            )
            .args([formula("X", "A rational quantity"), formula("Y", "Another")]),
            verb(
                "suggest",
                "Print sharp bounds and identities observed for a quantity, as CSV",
                "propmod suggest g --over \"b <= 30\" --with \"gcd(a, b), gcd(a - 1, b)\"",
            )
            .args([
                formula("QUANTITY", "A rational quantity, such as L, F or genus"),
                flag(
                    "with",
                    "QUANTITIES",
                    "More quantities to use; a condition is tried as a hypothesis",
                )
                .allow_hyphen_values(true)
                .action(ArgAction::Append),
            ]),
        ])
}

/// The text of a required argument.
pub fn text<'a>(arguments: &'a clap::ArgMatches, name: &str) -> &'a str {
    arguments.get_one::<String>(name).map_or("", String::as_str)
}
