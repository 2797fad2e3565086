//! Sets of qubits, and conditions on them.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// A set of qubits, as the bits that they are in a basis state's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Qubits(pub usize);

impl Qubits {
    pub const NONE: Self = Self(0);

    pub fn one(qubit: usize) -> Self {
        Self(1 << qubit)
    }

    pub fn lowest(count: u32) -> Self {
        Self((1 << count) - 1)
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// How many of the qubits 0, 1, 2, ... it has without a gap.
    pub fn unbroken(self) -> u32 {
        self.0.trailing_ones()
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// Its qubits, from the lowest.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let qubit = (self.0 != 0).then_some(self.0.trailing_zeros() as usize)?;
            self.0 &= self.0 - 1;
            Some(qubit)
        })
    }

    /// Those from qubit `first` on, numbered from there.
    pub fn starting_at(self, first: u32) -> Self {
        Self(self.0 >> first)
    }

    /// The bits that `index` has at these qubits, packed together.
    pub fn pack(self, index: usize) -> usize {
        self.iter().enumerate().map(|(place, qubit)| (index >> qubit & 1) << place).sum()
    }

    /// The index that has the `packed` bits at these qubits, and zeros elsewhere.
    pub fn unpack(self, packed: usize) -> usize {
        self.iter().enumerate().map(|(place, qubit)| (packed >> place & 1) << qubit).sum()
    }

    /// Those that are in `whole`, numbered by their places in it.
    pub fn within(self, whole: Self) -> Self {
        Self(
            (self & whole)
                .iter()
                .map(|qubit| 1 << (whole & Self::lowest(qubit as u32)).count())
                .sum(),
        )
    }
}

impl BitOr for Qubits {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Qubits {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Qubits {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Qubits {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// A condition on a basis state: of the qubits `asked`, those in `ones` are 1 and the others 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct When {
    pub asked: Qubits,
    pub ones: Qubits,
}

impl When {
    pub const ALWAYS: Self = Self { asked: Qubits::NONE, ones: Qubits::NONE };

    /// The qubits `asked` are as they are in `index`.
    pub fn like(index: usize, asked: Qubits) -> Self {
        Self { asked, ones: Qubits(index) & asked }
    }

    #[inline(always)]
    pub fn holds(self, index: usize) -> bool {
        index & self.asked.0 == self.ones.0
    }

    /// Both conditions, which must ask about different qubits.
    pub fn and(self, other: Self) -> Self {
        Self { asked: self.asked | other.asked, ones: self.ones | other.ones }
    }

    /// What it asks of the qubits in `whole`, numbered by their places in it.
    pub fn within(self, whole: Qubits) -> Self {
        Self { asked: self.asked.within(whole), ones: self.ones.within(whole) }
    }

    /// What it asks of the other qubits.
    pub fn outside(self, whole: Qubits) -> Self {
        Self::like(self.ones.0, self.asked - whole)
    }
}
