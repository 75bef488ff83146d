//! The running minima of a linear function modulo a constant.

use super::Int;

/// The positions first, first + step, …, `count` of them.
#[derive(Clone)]
pub struct Run<T> {
    pub first: T,
    pub step: T,
    pub count: T,
}

impl<T: Int> Run<T> {
    pub fn last(&self) -> T {
        (self.count.clone() - T::one()) * &self.step + &self.first
    }
}

/// The positions 0 ≤ t < length at which (start + slope·t) mod modulus is less than at every
/// earlier one, as O(log modulus) runs in rising order.
///
/// From a minimum v, the next is after the shortest move that lowers the value by at most v.
/// Euclid's algorithm yields those moves in order, from a shortest move down and a shortest move up.
pub fn running_minima<T: Int>(
    length: T,
    start: &T,
    slope: &T,
    modulus: &T,
) -> impl Iterator<Item = Run<T>> + Clone + use<T> {
    let first =
        length.is_positive().then(|| Run { first: T::zero(), step: T::one(), count: T::one() });
    let (mut position, mut value) = (T::zero(), start.mod_floor(modulus));
    // Moving on by `down` lowers the value by `drop`; moving on by `up` raises it by `rise`.
    let (mut down, mut drop) = (T::zero(), modulus.clone());
    let (mut up, mut rise) = (T::one(), slope.mod_floor(modulus));
    first.into_iter().chain(std::iter::from_fn(move || {
        let room = length.clone() - T::one() - &position;
        while drop > value {
            if rise.is_zero() || down > room {
                return None;
            }
            if drop > rise {
                let wanted = (drop.clone() - &value).div_ceil(&rise);
                let times = wanted.min((drop.clone() - T::one()) / &rise);
                drop = drop.clone() - times.clone() * &rise;
                down = times * &up + &down;
            } else {
                let times;
                (times, rise) = rise.div_rem(&drop);
                up = times * &down + &up;
            }
        }
        let mut count = value.clone() / &drop;
        if count.clone() * &down > room {
            count = room / &down;
        }
        count.is_positive().then(|| {
            let run = Run { first: position.clone() + &down, step: down.clone(), count };
            value = value.clone() - run.count.clone() * &drop;
            position = run.last();
            run
        })
    }))
}

#[test]
fn agrees_with_a_scan() {
    for modulus in 1..24i64 {
        for (start, slope) in (0..modulus * modulus).map(|code| (code / modulus, code % modulus)) {
            for length in 0..modulus + 3 {
                let value = |t: i64| (start + slope * t) % modulus;
                let expected = (0..length).filter(|&t| (0..t).all(|s| value(s) > value(t)));
                let found = running_minima(length, &start, &slope, &modulus)
                    .flat_map(|run| (0..run.count).map(move |i| run.first + i * run.step));
                assert!(found.eq(expected), "{start} + {slope}t mod {modulus}, t < {length}");
            }
        }
    }
}
