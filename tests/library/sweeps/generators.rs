//! Files of generators and other tables, as people keep them.

use propmod::{Result, Sweep};

use crate::{assert_refused, values};

fn open(text: &str, contents: Option<&str>) -> Result<Sweep> {
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    contents.map_or_else(|| Sweep::from_file(&file), |said| Sweep::from_file_as(&file, said))
}

/// The Frobenius number of each row.
fn read(text: &str, contents: Option<&str>) -> Result<String> {
    Ok(values(&open(text, contents)?.define("last = 1*F")?, ["last"])?.concat().join(" "))
}

#[test]
fn every_way_to_keep_generators_gives_the_same_semigroups() -> Result<()> {
    for text in [
        "3 5\n6 9 20\n5 6 7 8\n",
        "\u{feff}3,5\r\n6, 9, 20\r\n5 6 7 8",
        "3;5;;\n6;9;20;\n\n5;6;7;8\n",
        "# mine\n3\t5\n6\t9\t20 # McNuggets\n5\t6\t7\t8\n",
        "My three semigroups\n\n3 5\n6 9 20\n5 6 7 8\n",
        "n1,n2,n3,n4\n3,5,,\n6,9,20.0,\n5,6,7.0,8.0\n",
        ",3,5\n,6,9,20\n,5,6,7,8\n",
        "```json\n// mine\n[[3,5],[6,9,20],[5,6,7,8]]\n```\n",
        "[[3,5],[20,9,6],[5,6,7,8]]",
        "[\n  [\n    3,\n    5\n  ],\n  [6, 9, \"20\"],\n  [5, 6, 7, 8]\n]\n",
        "{\"generators\": [[3, 5], [6, 9, 20], [5, 6, 7, 8]]}",
        "[ [ 3, 5 .. 5 ], [ 6, 9, \n      2\\\n0 ], [ 5 .. 8 ] ]\n",
        "gens := [ [ 3, 5 ], [ 6, 9, 20 ],\n [ 5 .. 8 ] ];\n",
        "return [ NumericalSemigroup( [ 3, 5 ] ), NumericalSemigroup(6, 9, 20), NumericalSemigroup( [ 5 .. 8 ] ) ];",
        "<3, 5>\n⟨6, 9, 20⟩\n{5, 6, 7, 8}\n",
        "generators\n\"3,5\"\n\"6,9,20\"\n\"5,6,7,8\"\n",
        "name,generators\nx,\"3,5\"\ny,\"6,9,20\"\nz,\"5,6,7,8\"\n",
        "id;Gens;note\n1;[3, 5];x\n2;[6, 9, 20];\n3;[5 .. 8];z\n",
        "id,A\n1,3 5\n2,6 9 20\n3,5 6 7 8\n",
        "id,S\n1,\"<3, 5>\"\n2,\"<6, 9, 20>\"\n3,\"<5, 6, 7, 8>\"\n",
    ] {
        for said in [None, Some("generators")] {
            assert_eq!(read(text, said)?, "7 43 9", "{text:?}");
        }
    }
    assert_eq!(read("id;generators\n1;100 101\n2;101,102\n", None)?, "9899 10099");
    assert_eq!(read("1\n2 3\n", None)?, "-1 1");
    Ok(())
}

#[test]
fn what_may_be_triples_or_generators_is_refused_until_the_user_says() -> Result<()> {
    for (text, triples, generators) in [("5 53\n", "42", "207"), ("6,9,20\n", "-1", "43")] {
        assert_refused(open(text, None), "from_file_as(…, \"generators\")");
        assert_eq!(read(text, Some("triples"))?, triples);
        assert_eq!(read(text, Some("generators"))?, generators);
    }
    for text in ["[[5, 53, 1]]", "5,53,2,11,42\n"] {
        assert_refused(open(text, None), "under the header a,b,c");
    }
    for text in ["1 2\n2 3\n", "3 5\n4 7\n6 9\n", "Results\n3 5\n", "1 2\n2 3 4\n"] {
        assert_refused(open(text, None), "may be generators or triples");
    }
    assert_eq!(read("5 53 1\n33 53 1\n", None)?, "42 40");
    assert_refused(open("5 53\n", Some("pairs")), "but not \"pairs\"");
    Ok(())
}

#[test]
fn a_damaged_list_is_refused_with_its_line() {
    for (line, words) in [
        ("4 6 8 10", "line 3: the generators have the common divisor 2"),
        ("0 3 5", "line 3: a generator must be positive"),
        ("3 five", "line 3: \"five\" is not an integer"),
        ("3 5.5", "line 3: \"5.5\" is not an integer"),
        ("3,#N/A", "line 3: \"#N/A\" is not an integer"),
        (",3,5", "line 3: this list or that in line 1 starts with an empty cell"),
        ("3,,5", "line 3: the cell before 5 is empty"),
        ("1,234 1,235", "line 3: the numbers are parted in two ways"),
        ("7,1,000", "line 3: \"000\" is not an integer"),
        ("7,\"1,234\"", "line 3: a quoted cell"),
        ("[3, 5", "line 3 opens a bracket that is never closed"),
        ("3, 5]", "line 3: the bracket ] closes nothing"),
        ("[[3, 5], 7]", "line 3: the number 7 stands among lists"),
        ("[[]]", "line 3: the list is empty"),
        ("[3, 5 .. 8]", "line 3: the steps do not meet 8"),
        ("[2 .. 10^12]", "past the limit"),
        ("NumericalSemigroupByGaps([1, 2])", "shows no generators"),
    ] {
        assert_refused(open(&format!("3 5\n6 9 20\n{line}\n"), None), words);
    }
}

#[test]
fn any_table_is_a_range() -> Result<()> {
    let table = open("name;k;ratio;seen\nx;1;1/2;true\ny;2;;false\n\"=z\";3;7/2;true\n", None)?;
    let verdict = table.conjecture("seen implies ratio < k")?.check()?.to_string();
    let start = "First counterexample: name = =z, k = 3, ratio = 7/2, seen = true. It is row 2 of: \
                 a table of 3 rows, without those that have an empty cell under ratio.";
    assert!(verdict.starts_with(start), "{verdict}");
    let mut text = Vec::new();
    table.keep("k > 1")?.define("d = 2k")?.write_csv(&mut text, false)?;
    assert_eq!(text, b"y,2,,false,4\n\"'=z\",3,7/2,true,6\n");
    assert_refused(table.define("2 ratio")?.write_csv(&mut text, false), "\"ratio\" is empty");
    let bounds = table.bounds("k", "k^2")?.csv()?;
    assert!(bounds.lines().all(|line| line.split(',').count() == 7), "{bounds}");
    assert_refused(table.conjecture("name > 0"), "does not hold numbers");
    assert_refused(table.conjecture("F > 0"), "no a, b and c");
    Ok(())
}

#[test]
fn further_columns_of_triples_are_names() -> Result<()> {
    let triples = open("a,b,c,guess,L,bad\n5,53,1,11,0,2\n33,53,1,12,0,2-Mar\n", None)?;
    assert_eq!(triples.conjecture("L = guess")?.check()?.rows(), 2);
    assert_refused(triples.conjecture("bad > 0"), "line 3, column 6 (bad)");
    // The table of `S = <a, b, c>` holds no inequalities.
    assert_eq!(read("a,b,c,generators\n6,9,20,\"{6, 9, 20}\"\n", None)?, "43");
    assert_eq!(open("a,b,count\n1,2,7\n", Some("table"))?.keep("count = 7")?.count()?, 1);
    Ok(())
}

#[test]
fn a_checkpoint_knows_every_cell_of_its_file() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    for (name, start, row, claim) in [
        ("table", "k,x\n", "2,", "x > 0"),
        ("lists", "", "2 4 6 ", "F > 0"),
        ("triples", "a,b,c,x\n", "2,5,1,", "x > 0"),
    ] {
        let check = |last: &str| {
            let text = format!("{start}{}{row}{last}\n", format!("{row}7\n").repeat(500));
            open(&text, None)?.checkpoint(folder.path().join(name)).conjecture(claim)?.check()
        };
        assert!(check("9")?.held() && check("9")?.held());
        assert_refused(check("11"), "a different search");
    }
    Ok(())
}

#[test]
fn an_invariant_of_s_is_computed_whatever_a_column_says() -> Result<()> {
    for (column, name) in [("genus", "g"), ("frobenius", "F"), ("L", "m"), ("type", "type")] {
        let wrong = open(&format!("generators,{column}\n\"6,9,20\",21\n"), None)?;
        let claim = format!("{column} = 21 and {name}(S) = {name}(<6, 9, 20>) and n(S) = 22");
        assert!(wrong.conjecture(claim)?.check()?.held(), "{column}");
    }
    let guesses = open("a,b,c,F\n5,13,1,11\n", Some("table"))?;
    assert!(guesses.conjecture("F = 11 and F(S) = 10")?.check()?.held());
    Ok(())
}
