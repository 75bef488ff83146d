//! What polars itself makes of fractions and huge integers.

use propmod::Result;
use propmod::prelude::*;
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use crate::assert_refused;

fn cells(frame: &DataFrame, name: &str) -> Vec<String> {
    let column = &frame[name];
    Vec::from_iter((0..column.len()).map(|row| column.get(row).unwrap().str_value().into_owned()))
}

fn table(values: &str) -> Result<DataFrame> {
    Sweep::over(format!("b <= 3, c in {{{values}}}"))?.table()
}

fn query(frame: &DataFrame, column: Expr) -> PolarsResult<Vec<String>> {
    Ok(cells(&frame.lazy().select([column.alias("x")]).collect()?, "x"))
}

/// The sizes need codes of 8, 16 and 32 bits. Many of the values have the same nearest float.
#[test]
fn polars_sorts_by_value_and_finds_the_extremes() -> Result<()> {
    let generator = &mut SplitMix64::seed_from_u64(32);
    for (rows, formula) in [
        (200, "n/d"),
        (300, "n/d"),
        (300, "n^9 d"),
        (300, "1/3 + n/(d 10^30)"),
        (300, "10^400 n + 1/d"),
        (70_000, "n/d"),
    ] {
        let mut draws = |least: i64| {
            Vec::from_iter((0..rows).map(|_| least + i64::from(generator.next_u32() % 20_000)))
        };
        let frame = df!("n" => draws(-10_000), "d" => draws(1)).unwrap();
        let frame = frame.define(format!("x = {formula}"))?;
        let values = |texts: Vec<String>| {
            Vec::from_iter(texts.iter().map(|text| text.parse::<BigRational>().unwrap()))
        };
        let sorted = values(cells(&frame.sort(["x"], Default::default()).unwrap(), "x"));
        assert!(sorted.len() == rows && sorted.is_sorted(), "{formula}");
        for (extreme, row) in [(col("x").min(), 0), (col("x").max(), rows - 1)] {
            assert_eq!(values(query(&frame, extreme).unwrap()), sorted[row..=row]);
        }
    }
    Ok(())
}

#[test]
fn every_source_of_a_frame_keeps_the_order() -> Result<()> {
    let (t, folder) = (table("1, 3/2, 2, 10")?, tempfile::tempdir().unwrap());
    let path = folder.path().join("t.csv");
    std::fs::write(&path, "n;c\r\n1;10\r\n2;1 1/2\r\n3;2\r\n").unwrap();
    let sweep = Sweep::over("b <= 3, c in {1, 3/2, 2, 10}")?;
    for (frame, name, greatest) in [
        (t.clone(), "c", "10"),
        (t.keep("c < 5")?, "c", "2"),
        (t.summarise_by("c", "count()")?, "c", "10"),
        (t.summarise_by("c", "x = mean(c + 1/4)")?, "x", "41/4"),
        (DataFrame::clone(&*t.pivot("b, c", "a", "c")?), "1", "10"),
        (t.define("r = sqrt(c)")?.describe()?, "max", "10"),
        (sweep.quantity("c")?.summary_by("c")?, "mean", "10"),
        (read_table(&path)?, "c", "10"),
    ] {
        assert_eq!(query(&frame, col(name).max()).unwrap(), [greatest], "{frame}");
    }
    Ok(())
}

#[test]
fn polars_compares_by_value_or_refuses() -> Result<()> {
    let t = table("1, 3/2, 2, 10")?.define("d = c/2")?;
    let kept = t.lazy().filter(col("c").gt(lit("3/2"))).collect().unwrap();
    assert_eq!(cells(&kept, "c"), cells(&t.keep("c > 3/2")?, "c"));
    let c = || col("c");
    for refused in [
        c().gt(lit("5")),
        c().gt(lit(2)),
        c().gt(col("L")),
        c().gt(col("d")),
        c().mean(),
        c().sum(),
        c().median(),
        c().std(1),
        c() + c(),
        c() * lit(2.0),
        c().cast(DataType::Float64),
    ] {
        assert!(query(&t, refused.clone()).is_err(), "{refused}");
    }
    let by_b = |statistic: Expr| t.lazy().group_by([col("b")]).agg([statistic]).collect().unwrap();
    assert_eq!(cells(&by_b(c().max()), "c"), ["10", "10"]);

    Ok(())
}

#[test]
#[should_panic(expected = "cannot cast fractions or huge integers")]
fn a_cast_to_integers_gives_no_places() {
    _ = query(&table("1, 3/2").unwrap(), col("c").cast(DataType::Int64));
}

#[test]
fn frames_with_other_values_are_stacked_and_joined() -> Result<()> {
    let [t, u, whole] = ["3/2, 10", "1/2, 3/2, 2", "2, 10"].map(table);
    let (t, u, whole) = (t?, u?, whole?);
    let all = t.stack(&table("1/2, 2")?)?.stack(&table("1")?)?;
    let sorted = all.sort(["b", "a", "c"], Default::default()).unwrap();
    assert_eq!(sorted, table("1/2, 1, 3/2, 2, 10")?.order_by("b, a, c")?);
    assert_eq!(whole.stack(&whole)?["c"].dtype(), &DataType::Int64);
    assert_refused(t.stack(&t.drop("L").unwrap()), "width");

    for (other, common) in [(&u, "3/2"), (&whole, "10")] {
        let (keys, (x, y)) = (["a", "b", "c"], t.aligned_with(other)?);
        assert_eq!(cells(&x.inner_join(&y, keys, keys).unwrap(), "c"), [common; 3]);
        let both = concat([x.lazy(), y.lazy()], Default::default()).unwrap().collect().unwrap();
        assert_eq!(cells(&both, "c"), [cells(&t, "c"), cells(other, "c")].concat());
    }
    Ok(())
}

#[test]
fn exact_columns_come_back_equal() -> Result<()> {
    let (t, folder) = (table("1, 3/2, 10^30")?, tempfile::tempdir().unwrap());
    assert_eq!(t.keep("c = 1")?, table("1")?);
    for extension in if cfg!(feature = "parquet") { &["csv", "parquet"][..] } else { &["csv"] } {
        let path = folder.path().join("t").with_extension(extension);
        let back = |frame: &DataFrame| frame.save(&path).and_then(|()| read_table(&path));
        for frame in [t.clone(), t.keep("c > 1")?, t.keep("c < 2")?, t.describe()?] {
            assert_eq!(back(&frame)?, frame);
        }
        for rows in 1..=3 {
            let (x, y) = back(&t.head(Some(rows)))?.aligned_with(&t.head(Some(rows)))?;
            assert_eq!(x, y);
        }
    }
    Ok(())
}

#[test]
fn a_column_that_polars_has_blanked_is_an_error_wherever_it_goes() -> Result<()> {
    let (t, folder) = (table("1, 3/2")?, tempfile::tempdir().unwrap());
    let lost = t.lazy().group_by([col("b")]).agg([col("c").mean()]).collect().unwrap();
    let remedy = "use `summarise_by`";
    assert!(
        lost.to_evcxr().unwrap_or_else(|error| error.to_string()).contains("has lost its values")
    );
    for extension in
        ["csv", "tex", "md"].into_iter().chain(cfg!(feature = "parquet").then_some("parquet"))
    {
        assert_refused(lost.save(folder.path().join("t").with_extension(extension)), remedy);
    }
    assert_refused(lost.typeset().save(folder.path().join("t.csv")), remedy);
    assert_refused(lost.line("b", "c").save(folder.path().join("t.svg")), remedy);
    for verb in [
        lost.keep("b = 2"),
        lost.define("2b"),
        lost.summarise("max(c)"),
        lost.describe(),
        lost.stack(&lost),
    ] {
        assert_refused(verb, remedy);
    }
    Ok(())
}

#[test]
fn our_own_verbs_make_no_such_column() -> Result<()> {
    let (pivot, folder) =
        (Sweep::over("b <= 40")?.table()?.pivot("a", "b", "L/b")?, tempfile::tempdir().unwrap());
    let (all, last) = (DataFrame::clone(&pivot), pivot.keep("a = 39")?);
    let (aligned, _) = last.aligned_with(&all)?;
    let middle = all.define("x = if(a = 20, 1, 2)")?.order_by("min(a, 20) mod 20")?;
    for frame in [&*pivot.tail(Some(1)), &*last, &aligned, &last.stack(&all)?, &middle] {
        assert!(frame.to_evcxr().unwrap().contains(" columns"));
        frame.save(folder.path().join("t.csv"))?;
    }
    Ok(())
}

#[test]
fn no_sum_of_polars_wraps() -> Result<()> {
    let (folder, large) =
        (tempfile::tempdir().unwrap(), Sweep::over("a = 2, 2^62 <= b <= 2^62 + 2")?.table()?);
    let (one, path) = (large.keep("b = 2^62")?, folder.path().join("t.csv"));
    assert_eq!(query(&one, col("b").sum()).unwrap(), [(1i64 << 62).to_string()]);
    large.save(&path)?;
    assert!(std::fs::read_to_string(&path).unwrap().contains("\n2,4611686018427387904,1,"));
    let negative =
        table("1")?.define("x = -2^62")?.pick("a, x")?.rename("x", "b".into()).unwrap().clone();
    for frame in [large.clone(), read_table(&path)?, one.stack(&one)?, negative] {
        assert!(query(&frame, col("b").sum()).is_err(), "{frame}");
    }
    assert_eq!(read_table(&path)?, large);
    assert_eq!(cells(&large.summarise("s = sum(b)")?, "s"), [(3 * (1u64 << 62) + 3).to_string()]);
    Ok(())
}

#[test]
fn equal_tables_are_equal_frames() -> Result<()> {
    let (t, u) = (table("1/2, 3/2, 2")?, table("1/2")?);
    let filtered = t.lazy().filter(col("c").eq(lit("1/2"))).collect().unwrap();
    assert_eq!(filtered.define("2c")?, u.define("2c")?);
    assert_eq!(filtered.stack(&filtered)?, u.stack(&u)?);
    assert_eq!(filtered.pick("c")?, u.pick("c")?);
    let pivot = t.pivot("c, a", "b", "c")?;
    assert_eq!(*pivot.head(Some(2)), *pivot.keep("c = 1/2")?);
    Ok(())
}

#[test]
fn a_column_has_the_same_names_everywhere() -> Result<()> {
    let (t, folder) = (Sweep::over("b <= 9")?.table()?, tempfile::tempdir().unwrap());
    assert_eq!(t.pick("F, m")?, t.select(["frobenius", "L"]).unwrap());
    assert_eq!(t.to_float("F")?, t.to_float("frobenius")?);
    t.typeset()
        .heading("F", "last")
        .decimals("multiplicity", 1)
        .save(folder.path().join("t.csv"))?;
    let means = t.summarise_by("b", "mean(L)")?;
    let greatest = means.order_by("-mean(L)")?.head(Some(1));
    assert_eq!(cells(&means.summarise("x = max(mean(L))")?, "x"), cells(&greatest, "mean(L)"));
    assert_eq!(means.count_by("floor(mean(L))")?.width(), 2);
    assert_eq!(means.pivot("b", "floor(mean(L))", "mean(L)")?.height(), 8);
    Ok(())
}
