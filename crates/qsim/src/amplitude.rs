use std::{fmt::Debug, ops::Neg};

use num_complex::Complex64;
use num_traits::NumAssign;

mod sealed {
    pub trait Sealed: bytemuck::Pod {}
    impl Sealed for f64 {}
    impl Sealed for num_complex::Complex64 {}
}

/// The numbers in a state: [`f64`], which takes half the memory, or [`Complex64`].
pub trait Amplitude:
    sealed::Sealed + Copy + Debug + Send + Sync + NumAssign + Neg<Output = Self> + From<f64> + 'static
{
    /// The same number, unless it is not real and `Self` is.
    fn from_complex(number: Complex64) -> Option<Self>;
    /// The same number, if it is real.
    fn real(self) -> Option<f64>;
    /// The squared magnitude.
    fn probability(self) -> f64;
    /// The product with a real number.
    fn scaled(self, factor: f64) -> Self;
}

impl Amplitude for f64 {
    fn from_complex(number: Complex64) -> Option<Self> {
        number.real()
    }

    fn real(self) -> Option<f64> {
        Some(self)
    }

    #[inline(always)]
    fn probability(self) -> f64 {
        self * self
    }

    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        self * factor
    }
}

impl Amplitude for Complex64 {
    fn from_complex(number: Complex64) -> Option<Self> {
        Some(number)
    }

    fn real(self) -> Option<f64> {
        (self.im == 0.0).then_some(self.re)
    }

    #[inline(always)]
    fn probability(self) -> f64 {
        self.norm_sqr()
    }

    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        self * factor
    }
}
