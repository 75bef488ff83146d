//! The built-in functions of numbers, and those that gather many terms.

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Floor,
    Ceil,
    Abs,
    Min,
    Max,
    Gcd,
    Lcm,
    Sqrt,
    Ln,
    Log2,
    Log10,
    Exp,
    Fibonacci,
    Binomial,
    Factorial,
    Phi,
    Prime,
    Even,
    Odd,
    Square,
    Coprime,
    If,
    Frac,
    Lucas,
    NthPrime,
    NextPrime,
    Numerator,
    Denominator,
}

/// For a function that takes any number of arguments from two up.
pub const MANY: usize = usize::MAX;

impl Function {
    /// Each with its name and its number of arguments.
    pub const ALL: [(Function, &str, usize); 28] = [
        (Function::Floor, "floor", 1),
        (Function::Ceil, "ceil", 1),
        (Function::Abs, "abs", 1),
        (Function::Min, "min", MANY),
        (Function::Max, "max", MANY),
        (Function::Gcd, "gcd", MANY),
        (Function::Lcm, "lcm", MANY),
        (Function::Sqrt, "sqrt", 1),
        (Function::Ln, "ln", 1),
        (Function::Log2, "log2", 1),
        (Function::Log10, "log10", 1),
        (Function::Exp, "exp", 1),
        (Function::Fibonacci, "fibonacci", 1),
        (Function::Binomial, "binomial", 2),
        (Function::Factorial, "factorial", 1),
        (Function::Phi, "phi", 1),
        (Function::Prime, "prime", 1),
        (Function::Even, "even", 1),
        (Function::Odd, "odd", 1),
        (Function::Square, "square", 1),
        (Function::Coprime, "coprime", 2),
        (Function::If, "if", 3),
        (Function::Frac, "frac", 1),
        (Function::Lucas, "lucas", 1),
        (Function::NthPrime, "nth_prime", 1),
        (Function::NextPrime, "next_prime", 1),
        (Function::Numerator, "numerator", 1),
        (Function::Denominator, "denominator", 1),
    ];

    const SYNONYMS: [(&str, &str); 12] = [
        ("log", "ln"),
        ("ceiling", "ceil"),
        ("fib", "fibonacci"),
        ("binom", "binomial"),
        ("totient", "phi"),
        ("euler_phi", "phi"),
        ("isprime", "prime"),
        ("is_prime", "prime"),
        ("is_even", "even"),
        ("is_odd", "odd"),
        ("is_square", "square"),
        ("issquare", "square"),
    ];

    /// `Sqrt` and `IsPrime`, as GAP and Mathematica have them, count too.
    pub fn named(name: &str) -> Option<Function> {
        let name = name.to_lowercase();
        let synonym = Function::SYNONYMS.iter().find(|(synonym, _)| *synonym == name);
        let name = synonym.map_or(&name[..], |(_, name)| name);
        Function::ALL.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        Function::ALL[self as usize].1
    }

    /// Whether no user may take its name. Stored formulas may have taken those of the later ones.
    pub fn is_fixed(self) -> bool {
        self as usize <= Function::If as usize
    }

    /// Whether it says something of one number, as in `b is prime`.
    pub fn is_adjective(self) -> bool {
        matches!(self, Function::Prime | Function::Even | Function::Odd | Function::Square)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fold {
    Sum,
    Product,
    Count,
    Min,
    Max,
    Gcd,
    Lcm,
    All,
    Any,
    Set,
    Mean,
    Median,
    Variance,
}

impl Fold {
    /// Checkpoints hold these.
    pub fn name(self) -> &'static str {
        [
            "sum", "prod", "count", "min", "max", "gcd", "lcm", "for all", "exists", "set", "mean",
            "median", "variance",
        ][self as usize]
    }

    /// Whether every term has a say in its value, so that it needs a last one.
    pub fn takes_all(self) -> bool {
        matches!(self, Fold::Sum | Fold::Product | Fold::Mean | Fold::Median | Fold::Variance)
    }

    /// The one that a word stands for in front of a set or of conditions.
    pub fn named(word: &str) -> Option<Fold> {
        use Fold::*;
        match word {
            "product" => Some(Product),
            "card" => Some(Count),
            _ => [Sum, Product, Count, Min, Max, Gcd, Lcm, Mean, Median, Variance]
                .into_iter()
                .find(|x| x.name() == word),
        }
    }
}
