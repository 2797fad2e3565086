//! What the planner is asked for, and what it answers with.

use qsearch::{Majority, nested::Search};

use super::tolerance::Tolerance;

/// The widest range that a call may be given: `fill` · 2^`class`, with `fill` in (1/2, 1].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub class: u32,
    pub fill: f64,
}

impl Width {
    pub fn full(class: u32) -> Self {
        Self { class, fill: 1.0 }
    }

    pub fn of(len: &qsim::Count) -> Self {
        let class = len.checked_sub(&1.into()).unwrap_or_default().bits() as u32;
        let len = if class > f64::MANTISSA_DIGITS { len.to_f64().next_up() } else { len.to_f64() };
        Self { class, fill: (len / f64::from(class).exp2()).min(1.0) }
    }

    pub fn letters(self) -> f64 {
        self.fill * f64::from(self.class).exp2()
    }
}

/// The positions t that FindFixedLen tries, and the window that it gives each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Grid {
    pub stride: usize,
    /// The window is t - `before` to t + `after`.
    pub before: usize,
    pub after: usize,
    /// The longest substring that is sure to be inside a window.
    pub reach: usize,
}

/// A procedure at one balance, with all that its budget depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task {
    pub balance: usize,
    pub width: Width,
    /// The bound on its error; for FindFixedLen, on returning a wrong substring.
    pub error: f64,
    pub kind: Procedure,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Procedure {
    /// Reads the lowest-level substring that starts at t.
    Read,
    /// FindFrom with no limit on the length, by a vote if that is cheaper and `may_vote`.
    Cover {
        tolerance: Tolerance,
        may_vote: bool,
    },
    From {
        limit: usize,
    },
    FixedLen(Positions),
    Any,
    First,
}

/// What FindFixedLen searches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Positions {
    pub grid: Grid,
    /// The windows are at most 2^this wide.
    pub window: u32,
    /// The least fraction of the grid that succeeds if a substring of the length exists.
    pub density: f64,
    /// How often the search may then return nothing.
    pub miss: f64,
    /// Without a limit on the length, any substring found is returned.
    pub limit: Option<usize>,
}

impl Task {
    /// A cover in a range of 2^`class` letters.
    pub fn cover(balance: usize, class: u32, tolerance: Tolerance) -> Self {
        Self {
            balance,
            width: Width::full(class),
            error: tolerance.error(),
            kind: Procedure::Cover { tolerance, may_vote: true },
        }
    }

    /// The read of one substring of its balance.
    pub fn read(self) -> Self {
        Self { kind: Procedure::Read, error: 0.0, ..self }
    }

    /// Whether its range cannot hold a substring. The first test only saves time.
    pub fn is_too_short(self) -> bool {
        self.width.class < u32::BITS && self.width.letters() < self.balance as f64
    }
}

/// A sub-call, and the most times that it is applied.
#[derive(Clone, Copy)]
pub struct SubCall<T> {
    pub times: f64,
    pub call: T,
}

/// How a task is done, in terms of its sub-calls `T`.
#[derive(Clone, Debug)]
pub enum Recipe<T> {
    /// The range is too short to hold a substring.
    Nothing,
    Read,
    /// Cover at the lowest level: reads at up to `places` positions.
    Look {
        read: T,
        places: usize,
    },
    Cover {
        inner: T,
        first: T,
    },
    Vote {
        vote: Majority,
        cover: T,
    },
    From {
        cover: T,
        limit: usize,
        steps: usize,
    },
    FixedLen {
        search: Search,
        item: T,
        grid: Grid,
    },
    /// Searches the scales, or without a `search` tries them in turn.
    Any {
        search: Option<Search>,
        scales: Vec<T>,
    },
    First {
        halvings: Vec<Halving<T>>,
    },
}

/// `repeats` steps of FindFirst.
#[derive(Clone, Debug)]
pub struct Halving<T> {
    pub repeats: u32,
    pub any: T,
    pub cover: T,
}

impl<T: Copy> Recipe<T> {
    pub fn parts(&self) -> Vec<SubCall<T>> {
        let part = |times: f64, call: T| SubCall { times, call };
        match self {
            Self::Nothing | Self::Read => vec![],
            &Self::Look { read, places } => vec![part(places as f64, read)],
            &Self::Cover { inner, first } => vec![part(1.0, inner), part(2.0, first)],
            &Self::Vote { vote, cover } => vec![part(vote.runs().into(), cover)],
            &Self::From { cover, steps, .. } => vec![part(steps as f64, cover)],
            Self::FixedLen { search, item, .. } => vec![part(search.calls(), *item)],
            Self::Any { search, scales } => {
                let times = search.as_ref().map_or(1.0, Search::calls);
                scales.iter().map(|&scale| part(times, scale)).collect()
            }
            Self::First { halvings } => halvings
                .iter()
                .flat_map(|step| [step.any, step.cover].map(|call| part(step.repeats.into(), call)))
                .collect(),
        }
    }

    /// The part that takes the most queries in all, given the logarithm of each one's budget.
    pub fn costliest(&self, mut log2_budget: impl FnMut(T) -> f64) -> Option<SubCall<T>> {
        let priced =
            self.parts().into_iter().map(|part| (part, part.times.log2() + log2_budget(part.call)));
        priced.max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(part, _)| part)
    }

    /// The search in which the parts run in superposition. It pays for the costliest of them alone.
    pub fn search(&self) -> Option<&Search> {
        match self {
            Self::FixedLen { search, .. } => Some(search),
            Self::Any { search, .. } => search.as_ref(),
            _ => None,
        }
    }

    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Recipe<U> {
        match self {
            Self::Nothing => Recipe::Nothing,
            Self::Read => Recipe::Read,
            Self::Look { read, places } => Recipe::Look { read: f(read), places },
            Self::Cover { inner, first } => Recipe::Cover { inner: f(inner), first: f(first) },
            Self::Vote { vote, cover } => Recipe::Vote { vote, cover: f(cover) },
            Self::From { cover, limit, steps } => Recipe::From { cover: f(cover), limit, steps },
            Self::FixedLen { search, item, grid } => {
                Recipe::FixedLen { search, item: f(item), grid }
            }
            Self::Any { search, scales } => {
                Recipe::Any { search, scales: scales.into_iter().map(f).collect() }
            }
            Self::First { halvings } => {
                let step = |step: Halving<T>| Halving {
                    repeats: step.repeats,
                    any: f(step.any),
                    cover: f(step.cover),
                };
                Recipe::First { halvings: halvings.into_iter().map(step).collect() }
            }
        }
    }
}
