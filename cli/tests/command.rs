//! The command, as a shell runs it.
#![cfg(unix)]

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use propmod::{Semigroup, Sweep};
use serde_json::Value;

fn shell(line: &str, folder: &Path) -> Command {
    let bin = Path::new(env!("CARGO_BIN_EXE_propmod")).parent().unwrap();
    let mut command = Command::new("sh");
    let path = format!("{}:{}", bin.display(), env::var("PATH").unwrap());
    command.args(["-c", line]).env("PATH", path).current_dir(folder).stdin(Stdio::null());
    command
}

/// The status, standard output and standard error.
fn run_in(line: &str, folder: &Path) -> (i32, String, String) {
    let output = shell(line, folder).output().unwrap();
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

fn run(line: &str) -> (i32, String, String) {
    run_in(line, tempfile::tempdir().unwrap().path())
}

#[test]
fn each_help_has_an_example_that_runs() {
    let help = run("propmod --help").1;
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    for verb in listed.map(|line| line.split_whitespace().next().unwrap()) {
        let help = run(&format!("propmod {} --help", verb.replace("help", ""))).1;
        let example = help.split("Example:\n").nth(1).unwrap();
        let (status, out, error) = run(example);
        assert!(status == 0 && !out.is_empty() && error.is_empty(), "{example}: {error}");
    }
}

#[test]
fn a_table_has_the_librarys_values_in_order() -> propmod::Result<()> {
    let mut wanted =
        String::from("a,b,c,L,recursion_depth,frobenius,genus,d,symmetric,\"gcd(a, 1)\"\n");
    for (a, b) in (2..=150).flat_map(|b| (1..b).map(move |a| (a, b))) {
        let s = Semigroup::new(a, b, "3/2")?;
        let (l, depth, f) = (s.multiplicity(), s.recursion_depth(), s.frobenius());
        wanted += &format!(
            "{a},{b},3/2,{l},{depth},{f},{},{},{},1\n",
            s.genus(),
            b - &f,
            s.is_symmetric()
        );
    }
    let with = "--with 'genus, d = b - F' --with 'symmetric, gcd(a, 1)'";
    for line in [
        format!("propmod table --over 'b <= 150, c = 3/2' {with} --threads 3"),
        format!("propmod table --over 'b <= 150, c = 3/2' | propmod table --file - {with}"),
    ] {
        assert_eq!(run(&line), (0, wanted.clone(), String::new()));
    }
    Ok(())
}

#[test]
fn a_long_file_goes_through_in_batches() {
    let check =
        |claim| run(&format!("propmod table --over 'b <= 400' | propmod check '{claim}' --file -"));
    assert!(
        check("F < b").1.starts_with("No counterexample in 79,800 rows: a list of 79,800 triples.")
    );
    assert!(check("b < 300").1.contains("It is row 44,552 of: a list of more than"));
    assert_eq!(run("printf '2,5\\n2,x\\n' | propmod check 'L < 0' --file -").0, 2);
    let line = "propmod table --over 'b <= 400' > t.csv; propmod table --file t.csv | cmp - t.csv; propmod count --file t.csv";
    assert_eq!(run(line), (0, "79800\n".into(), String::new()));
    let (status, out, error) = run("printf 'a,b\\n2,5\\n2,x\\n' | propmod table --file -");
    assert!(status == 2 && out.ends_with("\n2,5,1,3,1,2\n") && error.contains("line 3"), "{error}");
}

#[test]
fn a_file_may_hold_generators_or_any_table() {
    let (status, _, error) = run("echo 6 9 20 | propmod table --file -");
    assert!(status == 2 && error.contains("add `--as generators`"), "{error}");
    let (_, out, _) = run("echo 6 9 20 | propmod table --file - --as generators");
    assert_eq!(out, "L,frobenius,genus,generators\n6,43,22,\"{6, 9, 20}\"\n");
    let counts = "propmod count --over 'all S, g <= 9' --by g";
    let (status, out, _) = run(&format!("{counts} | propmod check 'count < 100' --file -"));
    assert!(status == 1 && out.starts_with("First counterexample: g = 9, count = 118."), "{out}");
    // The first batch has integers only under x, and a later one has a fraction.
    let triples = "propmod table --over 'b <= 400' --with 'x = if(b < 399, L, L + 1/2)'";
    let (status, out, _) = run(&format!("{triples} | propmod check 'x = L' --file -"));
    assert!(status == 1 && out.starts_with("First counterexample: a = 1, b = 399,"), "{out}");
}

#[test]
fn a_count_of_nothing_is_zero() {
    for line in ["propmod count --over 'b <= 9, L > 9'", "echo a,b,c | propmod count --file -"] {
        assert_eq!(run(line), (0, "0\n".into(), String::new()));
    }
}

#[test]
fn standard_input_is_read_from_where_it_stands() {
    for more in ["", "--checkpoint saved"] {
        let count = format!("(read first; propmod count --file - --as triples {more}) < t.csv");
        assert_eq!(run(&format!("printf '2,5\\n3,7\\n4,9\\n' > t.csv; {count}")).1, "2\n");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let (_, out, error) = run("(propmod table --over 'b <= 10^9'; echo $? >&2) | head -n 2");
    assert_eq!((out.lines().count(), &error[..]), (2, "0\n"));
    for verb in
        ["table", "count", "check 'L < b'"].iter().filter(|_| Path::new("/dev/full").exists())
    {
        let (status, _, error) = run(&format!("propmod {verb} --over 'b <= 9' > /dev/full"));
        assert!(status == 2 && error.contains("No space left"), "{error}");
    }
}

#[test]
fn each_verdict_has_its_status_and_its_json() {
    for (arguments, status, verdict, b) in [
        ("'F < b' --over 'b <= 99'", 0, "held", Value::Null),
        ("'L^2 <= 4b' --over 'b <= 99'", 1, "counterexample", "15".into()),
        (
            "'-L > -9' --over 'a = 2, b = 10^n + 1, 30 <= n <= 31'",
            1,
            "counterexample",
            format!("1{:0>30}", 1).into(),
        ),
        ("'exp(ln(b)) = b' --over 'b = 3'", 3, "undecided", "3".into()),
        ("'L > 0' --over 'b = 3, exp(ln(b)) = b'", 3, "undecided", Value::Null),
    ] {
        let (found, out, _) = run(&format!("propmod check {arguments} --json"));
        let json: Value = serde_json::from_str(&out).unwrap();
        assert_eq!((found, &json["verdict"], &json["witness"]["b"]), (status, &verdict.into(), &b));
        assert_eq!(json["witness"]["n"].is_string(), arguments.contains("<= n"));
        assert_eq!(run(&format!("propmod check {arguments}")).0, status);
    }
}

#[test]
fn check_accepts_each_suggestion_as_it_is() {
    let rows = "--over 'S = <p, q>, 2 <= p < q <= 15, gcd(p, q) = 1'";
    let (status, out, _) = run(&format!("propmod suggest F {rows} --with 'w = (p - 1)(q - 1)'"));
    assert!(status == 0 && out.starts_with("statement,status,attained,rows,example,"), "{out}");
    assert!(out.contains("\nF = (p - 1)*(q - 1) - 1,observed,57,57,"), "{out}");
    for statement in out.lines().skip(1).filter_map(|line| line.split(",observed,").next()) {
        assert_eq!(run(&format!("propmod check '{statement}' {rows}")).0, 0, "{statement}");
    }
}

#[test]
fn theorems_come_as_csv_and_json() {
    let (status, out, _) =
        run("propmod bounds e t --over 'all S, proportionally modular, 1 <= F <= 60'");
    assert!(
        status == 0 && out.starts_with("inequality,attained,stays,a,b,c\nt <= e - 1,2723,true,"),
        "{out}"
    );
    assert_eq!(run("propmod count --over 'all S, proportionally modular, genus <= 14'").1, "372\n");
    assert_eq!(
        run("propmod formula L --over 'a = 2, b >= 3'").1,
        "period,residue,polynomial,from\n2,0,b/2,3\n2,1,(b + 1)/2,3\n"
    );
    assert_eq!(run("propmod formula L --over 'a = 2, b = 3^n, n >= 1'").0, 3);
    for (claim, status, verdict) in
        [("L < b", 0, "proved"), ("L < 10^20", 1, "counterexample"), ("ln(L) < b", 3, "undecided")]
    {
        let (found, out, _) =
            run(&format!("propmod prove '{claim}' --over 'a = 2, b >= 3' --json"));
        let json: Value = serde_json::from_str(&out).unwrap();
        assert_eq!((found, &json["verdict"]), (status, &verdict.into()));
    }
}

#[test]
fn bounds_are_printed_for_every_kind_of_row() {
    let hull = "inequality,attained,stays,k
\"F(<k, k + 1>) >= 4k - 7\",2,false,2
\"F(<k, k + 1>) >= 6k - 13\",2,false,3
\"F(<k, k + 1>) >= 8k - 21\",2,false,4
\"F(<k, k + 1>) >= 10k - 31\",2,false,5
\"F(<k, k + 1>) <= 7k - 13\",2,false,2
";
    assert_eq!(run("propmod bounds k 'F(<k, k+1>)' --over '2 <= k <= 6'").1, hull);
    for range in
        ["b <= 9", "S = <5, 7>/d, 1 <= d <= 6", "S = <n, n + 1>, 2 <= n <= 9", "all S, g <= 5"]
    {
        let facets = Sweep::over(range).unwrap().bounds("L", "F").unwrap().inequalities();
        let out = run(&format!("propmod bounds L F --over '{range}'")).1;
        assert_eq!(out.lines().count(), 1 + facets.len(), "{out}");
    }
}

#[test]
fn an_error_has_status_2_and_prints_no_answer() {
    for (line, words) in [
        ("check 'L < 1/2b' --over 'b <= 9'", "two ways"),
        ("table --over 'b >= 2'", "no upper bound"),
        ("check 'L > 0' --over 'b <= 9, L > 9'", "nothing was tested"),
        ("count --file missing.csv", "cannot read"),
        ("count", "required"),
        ("count --over 'b = 2' --threads 0", "number of threads"),
        ("check 'L > 0' --over 'b = 2' --shard 9/8", "no shard 9 of 8"),
        ("check 'L > 0' --over 'b = 2' --shard 3", "3/8"),
    ] {
        let (status, out, error) = run(&format!("propmod {line}"));
        assert!(status == 2 && out.is_empty() && error.contains(words), "{line}: {error}");
    }
}

#[test]
fn the_library_and_the_command_read_each_others_checkpoints() -> propmod::Result<()> {
    let (folder, range, claim) = (tempfile::tempdir().unwrap(), "b <= 300", "L <= 7 sqrt(b)");
    let (sweep, file) = (Sweep::over(range)?, |name: &str| folder.path().join(name));
    sweep.shard(1, 2).checkpoint(file("1")).conjecture(claim)?.check()?;
    let check = format!("propmod check '{claim}' --over '{range}'");
    run_in(&format!("{check} --shard 2/2 --checkpoint 2"), folder.path());
    let whole = format!("{}\n", sweep.conjecture(claim)?.check()?);
    assert_eq!(
        run_in(&format!("{check} --merge 2 1"), folder.path()),
        (1, whole.clone(), String::new())
    );
    assert_eq!(
        format!("{}\n", sweep.merge(["1", "2"].map(file)).conjecture(claim)?.check()?),
        whole
    );
    Ok(())
}

#[test]
fn a_signal_leaves_the_checkpoint_of_all_that_was_done() {
    for signal in ["INT", "TERM"] {
        let folder = tempfile::tempdir().unwrap();
        let line = "exec propmod check 'F < b' --over 'b <= 10^9' --checkpoint saved";
        let child = shell(line, folder.path()).stderr(Stdio::piped()).spawn().unwrap();
        let saved = folder.path().join("saved");
        (0..6_000)
            .take_while(|_| !saved.exists())
            .for_each(|_| thread::sleep(Duration::from_millis(10)));
        thread::sleep(Duration::from_millis(300));
        run(&format!("kill -{signal} {}", child.id()));
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap().replace(',', "");
        let text = fs::read_to_string(saved).unwrap();
        let done = text.lines().nth(3).unwrap().split(' ').nth(2).unwrap();
        assert_eq!(output.status.code(), Some(130));
        assert!(said.starts_with(&format!("propmod: interrupted after {done} of")), "{said}");
    }
}

#[test]
fn every_verb_takes_generators() {
    let over = "--over 'S = <n, n+3, n+7>, 5 <= n <= 6'";
    let table =
        "n,L,frobenius,generators,genus\n5,5,19,\"{5, 8, 12}\",10\n6,6,29,\"{6, 9, 13}\",15\n";
    assert_eq!(
        run(&format!("propmod table {over} --with genus")),
        (0, table.into(), String::new())
    );
    assert_eq!(run(&format!("propmod count {over} --sample 9 --seed 1")).1, "9\n");
    let (status, out, error) = run(&format!("propmod check proportionally_modular {over} --json"));
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert!(status == 1 && error.is_empty() && answer["witness"]["n"] == "6", "{out}");
    let bounds = run(&format!("propmod bounds L F {over}")).1;
    assert!(
        bounds.starts_with("inequality,attained,stays,generators\n") && bounds.contains(",6 9 13")
    );
    let endless = "--over 'S = <n, n+1>, n >= 2'";
    assert_eq!(run(&format!("propmod prove symmetric {endless}")).0, 0);
    assert!(run(&format!("propmod formula F {endless}")).1.contains("n^2 - n - 1"));
    let (status, _, error) = run(&format!("propmod check 'L < b' {over}"));
    assert!(status == 2 && error.contains("has no a, b and c"), "{error}");
}

#[test]
fn a_sample_is_uniform_unless_it_is_drawn_in_turn() {
    let line = "propmod check 'b > 2' --over 'b in {2, 10^9}' --sample 50 --seed 1";
    assert_eq!((run(line).0, run(&format!("{line} --in-turn")).0), (0, 1));
    assert_eq!(run("propmod count --over 'b <= 9' --in-turn").0, 2);
}

#[test]
fn what_cannot_be_done_is_said_at_the_start_and_in_the_commands_words() {
    let (status, _, error) = run("propmod check 'F < 5' --over 'b <= 10^15'");
    assert!(status == 1 && error.contains("cannot end"), "{error}");
    let (status, _, error) = run("propmod count --over 'b <= 10^40'");
    assert!(status == 2 && error.contains("--sample") && !error.contains(".sample"), "{error}");
}

#[test]
fn a_note_goes_to_standard_error_once() {
    let (status, out, error) =
        run("propmod suggest L --over 'a = 2, 3 <= b <= 12' --with 'x = sqrt(b)'");
    assert!(
        status == 0 && !out.contains("Note:") && error.matches("Note: ").count() == 1,
        "{out}{error}"
    );
}

#[test]
fn a_summary_says_that_it_left_out_empty_cells() {
    let (status, out, error) = run("printf 'x,y\\n1,1\\n2,\\n3,5\\n' | propmod summary y --file -");
    assert!(status == 0 && out.contains("\n2,6,3,"), "{out}");
    assert!(error.contains("without those that have an empty cell under y"), "{error}");
}
