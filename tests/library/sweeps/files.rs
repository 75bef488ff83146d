//! Files of triples as people and spreadsheets save them.

use propmod::{Result, Semigroup, Sweep, read_triples};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::rows;
use crate::assert_refused;

fn read(bytes: impl AsRef<[u8]>) -> Result<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let read = |sweep: Result<Sweep>| Ok(rows(&sweep?)?.join(", "));
    let said: Result<String> = read(Sweep::from_file_as(&file, "triples"));
    // Unasked, triples are the same triples or a question.
    match read(Sweep::from_file(&file)) {
        Err(error) if error.to_string().contains("may be generators or triples") => {}
        found => assert!(said.is_err() || found == said, "{found:?}"),
    }
    said
}

#[test]
fn every_way_to_save_a_table_gives_the_same_rows() -> Result<()> {
    for text in [
        "a,b,c\n33,53,1\n5,1234,3/2\n",
        "\u{feff}A,B,C\r\n33,53,1\r\n5,1234,1.5",
        "a,b,c\r33,53,1\r5,1234,1.5\r",
        "a;b;c\n33;53;1\n5;1234;1,5\n",
        "sep=;\na;b;c\n33,0;53;1\n5;1 234;1,500\n",
        "note\tc\t b \tA\nx, y\t1\t53\t33\n#2\t1,5\t1234\t5\n",
        " a , b , c \n\n 33 , 53\u{a0}, 1 \n,,\n5, \"1,234\", \"1,5\",\n\n",
        "Triples a and b, 2026\n\na,b,c,note\n33,53,1,\"two\nlines, \"\"quoted\"\"\"\n5,1234,1 1/2,5\" disk\n",
        "Values of a, b and c;;\na;b;c\n33;53;1\na;b;c\n5;1234;3/2\n",
        "33,53,1\n5,1234,3/2\n",
        "a,b,c,\n33,53,1,unnamed\n5,1234,3/2,\n",
        "a\tb\tc\n3.3E+01\t53\t1e0\n5\t1,234\t15e-1\n",
        "My a b table\n33;53;1\n5;1234;1,5\n",
        ",33,53,1\n# a remark\n,'5,=\"1234\",+1.5\n",
        "# a b c\n33   53  1\n 5 1234 3/2\n",
        ",a,b,c\n0,33.0,53,1\n1,5.0,1234,1.5\n",
    ] {
        assert_eq!(read(text)?, "33 53 1, 5 1234 3/2", "{text:?}");
        for encode in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide = |text: &str| read(Vec::from_iter(text.encode_utf16().flat_map(encode)));
            let text = text.trim_start_matches('\u{feff}');
            assert_eq!(wide(&format!("\u{feff}{text}"))?, "33 53 1, 5 1234 3/2", "{text:?}");
            assert_refused(wide(text), "text in a rare encoding; save it as CSV in UTF-8");
        }
    }
    assert_eq!(read(b"b,a,caf\xe9\n53,33,th\xe9\n")?, "33 53 1");
    assert_refused(read(b"a;b\n5;1\xa0234\n"), "line 2, column 2 (b): the cell is not UTF-8");
    assert_eq!(read("33\t10^20\n")?, "33 100000000000000000000 1");
    assert_eq!(read("2,3,0.000000001\n2,3,1.125\n")?, "2 3 1/1000000000, 2 3 9/8");
    Ok(())
}

#[test]
fn a_doubtful_cell_is_refused_with_its_line_column_and_cause() {
    for (row, words) in [
        (
            "5,1.23457E+18,1",
            "line 4, column 2 (b): \"1.23457E+18\" is in scientific notation and may have lost digits",
        ),
        (
            "5,53,0.333333333",
            "line 4, column 3 (c): \"0.333333333\" looks like 1/3 with digits lost",
        ),
        ("5,1.000,1", "column 2 (b): \"1.000\" is ambiguous"),
        ("5,53,\"1,500\"", "column 3 (c): \"1,500\" is ambiguous"),
        ("5,53,1,5", "line 4 has 4 cells, but the table has 3 columns"),
        ("5,53", "line 4, column 3 (c): the cell is empty"),
        ("5,53,#DIV/0!", "\"#DIV/0!\" is not a number"),
        ("5,1E+03,1", "may have lost digits"),
        ("5,53,3.33333333E-01", "looks like 1/3"),
        ("5,53,0", "line 4, column 3 (c): c must be positive"),
        ("2.5,53,1", "line 4, column 1 (a): a must be a positive integer, but it is 5/2"),
        ("#N/A,53,1", "line 4, column 1 (a): \"#N/A\" is not a number"),
        ("5,53,\"1\n6,53,1", "line 4 opens a quote that is never closed"),
    ] {
        assert_refused(read(format!("a,b,c\r\n\r\n33,53,1\r\n{row}\r\n")), words);
    }
    for date in [
        "2-Mar",
        "Jan-50",
        "02. Mrz",
        "2026-03-02",
        "3/2/2026 0:00",
        "02.03.2026",
        "03/02",
        "3月2日",
    ] {
        assert_refused(read(format!("a;b;c\n5;53;{date}\n")), "looks like a date");
    }
    for (text, words) in [
        ("", "found no header"),
        ("a,b,A\n1,2,3\n", "columns 1 and 3 are both named a"),
        ("x,y,z\n1,2,3\n", "line 1 is neither a header"),
        ("5,fifty,1\n33,53,1\n", "line 1 is neither a header"),
        ("33,53,1,5\n", "may be a decimal comma"),
        (",53,2\n6,53,1\n", "line 1, column 1: the cell is empty, but line 2 has \"6\" there"),
        (";;53;2\n;six;53;1\n", "line 1, column 2: the cell is empty"),
        (",53,\n6,53,1\n", "line 1 is neither a header"),
        (",,2\n6,53,1\n", "line 1 is neither a header"),
        ("#REF!,53\n6,53,1\n", "line 1 is neither a header"),
        ("6,53,1\n,53,2\n", "line 2, column 1 (a): the cell is empty"),
        ("a,b,c\n#N/A,#N/A,1\n", "line 2, column 1 (a): \"#N/A\" is not a number"),
        ("a,b\n5,53\n#REF!,\n", "line 3, column 1 (a): \"#REF!\" is not a number"),
        ("a,b\n####,####\n", "line 2, column 1 (a)"),
        ("a b L\n5 53 11\n53 9\n", "line 3 has 2 cells, but the table has 3 columns; spaces"),
        ("PK\u{3}\u{4}\u{14}\0", "workbook"),
    ] {
        assert_refused(read(text), words);
    }
    assert_refused(Sweep::from_file("no such file.csv"), "cannot read \"no such file.csv\"");
}

#[test]
fn a_column_or_a_line_of_numbers_is_never_passed_over() -> Result<()> {
    let late =
        format!("a,b,gamma\n{}5,53,2\n", format!("5,53,{}\n", "x".repeat(2_000)).repeat(600));
    for (text, words) in [
        ("a,b,gamma\n5,53,2\n", "line 2, column 3: the header has no c, and the column \"gamma\""),
        ("a;b;note;c value\n5;53;x;3/2\n", "the column \"c value\" has numbers"),
        ("a,b,\n5,53,2\n", "column 3: the header has no c, and this column"),
        (&late, "line 602, column 3: the header has no c"),
        ("1;5;53;2\n", "line 1, column 4: without a header"),
        ("1,5,53,2,11\n", "more than three numbers"),
        ("1 5 53 2 11\n", "more than three numbers"),
        ("5\t53\t1\tx\n5\t53\t1\t2\n", "line 2, column 4: without a header"),
        ("five,53\n6,53,1\n", "line 1 has a number, but is no row"),
    ] {
        assert_refused(read(text), words);
    }
    for text in [
        "a,b\n5,53\n",
        ",a,b,L,note\n0,5,53,11,x\n",
        "a,b,c,gamma\n5,53,1,2\n",
        "5 53\n",
        "5,53,1,x\n",
        "# five,53\n5,53,1\n",
    ] {
        assert_eq!(read(text)?, "5 53 1", "{text:?}");
    }
    Ok(())
}

#[test]
fn streaming_ends_at_the_first_error() -> Result<()> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "2,3\n2,x\n2,5\n").unwrap();
    assert_eq!(Vec::from_iter(read_triples(&file)?.map(|row| row.is_ok())), [true, false]);
    Ok(())
}

#[test]
fn arbitrary_text_gives_rows_or_a_message() {
    let generator = &mut SplitMix64::seed_from_u64(9);
    let pieces: Vec<&str> = "1~0~53~999~,~,~;~\t~ ~\n~\n~\r~\"~/~.~^~-~+~e~#~'~=~a~b~c~é~月~\0~\u{feff}~33333333~a,b,c\n~2,3,1\n".split('~').collect();
    let (file, mut accepted) = (tempfile::Builder::new().suffix(".csv").tempfile().unwrap(), 0);
    for round in 0..20_000 {
        let text: String =
            (0..round % 14).map(|_| pieces[generator.next_u32() as usize % pieces.len()]).collect();
        if let Ok(s) = Semigroup::new(5, 53, &text) {
            assert_eq!(Semigroup::new(5, 53, s.c().to_string()).unwrap().c(), s.c());
        }
        std::fs::remove_file(&file).unwrap(); // some file systems flush a file that is overwritten
        std::fs::write(&file, ["", "a,b,c\n5,53,", "a;b;c\n5;"][round % 3].to_owned() + &text)
            .unwrap();
        match Sweep::from_file(&file) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(error.to_string().contains(".csv"), "{error}"),
        }
        #[cfg(feature = "frames")]
        if let Err(error) = propmod::read_table(&file) {
            assert!(error.to_string().contains(".csv"), "{error}");
        }
    }
    assert!(accepted > 200, "{accepted}");
}
