//! One column name, or several.

/// One column name, as in `"b"`, or a list, as in `["b", "c"]`. Other crates cannot add to these.
pub trait Names {
    #[doc(hidden)]
    fn names(&self) -> List;
}

pub struct List(pub Vec<String>);

impl Names for str {
    fn names(&self) -> List {
        List(vec![self.into()])
    }
}

impl Names for String {
    fn names(&self) -> List {
        self.as_str().names()
    }
}

impl<T: AsRef<str>> Names for [T] {
    fn names(&self) -> List {
        List(self.iter().map(|name| name.as_ref().into()).collect())
    }
}

impl<T: AsRef<str>, const N: usize> Names for [T; N] {
    fn names(&self) -> List {
        self[..].names()
    }
}

impl<T: AsRef<str>> Names for Vec<T> {
    fn names(&self) -> List {
        self[..].names()
    }
}

impl<T: Names + ?Sized> Names for &T {
    fn names(&self) -> List {
        (**self).names()
    }
}
