/// One digit of a basis state's index, in a mixed radix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register {
    /// The product of the sizes of the registers before it.
    pub stride: usize,
    pub size: usize,
}

impl Register {
    /// The value of this register in the basis state `index`.
    #[inline(always)]
    pub fn digit(self, index: usize) -> usize {
        if (self.stride * self.size).is_power_of_two() {
            (index >> self.stride.trailing_zeros()) & (self.size - 1)
        } else {
            index / self.stride % self.size
        }
    }
}

/// The values that some registers must have for an operation to act.
#[derive(Clone, Debug, Default)]
pub(crate) struct Condition(pub Vec<(Register, usize)>);

impl Condition {
    #[inline(always)]
    pub fn holds(&self, index: usize) -> bool {
        self.0.iter().all(|&(register, value)| register.digit(index) == value)
    }
}
