//! Exact integers that allocate only when they outgrow 128 bits, which few coefficients do.

use std::ops::{AddAssign, Mul};

use num_bigint::BigInt;

#[derive(Clone, Debug)]
pub(super) enum Integer {
    Short(i128),
    Long(Box<BigInt>),
}

use Integer::{Long, Short};

impl Integer {
    pub fn to_big(&self) -> BigInt {
        match self {
            Short(number) => (*number).into(),
            Long(number) => (**number).clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Short(number) => *number == 0,
            Long(number) => **number == BigInt::ZERO,
        }
    }

    /// The divisor must divide it.
    pub fn divided(&self, divisor: usize) -> Self {
        match self {
            Short(number) => Short(number / divisor as i128),
            Long(number) => Long(Box::new(&**number / divisor)),
        }
    }
}

impl Mul<&Integer> for &Integer {
    type Output = Integer;

    fn mul(self, other: &Integer) -> Integer {
        let short = if let (Short(a), Short(b)) = (self, other) { a.checked_mul(*b) } else { None };
        short.map_or_else(|| Long(Box::new(self.to_big() * other.to_big())), Short)
    }
}

impl AddAssign<&Integer> for Integer {
    fn add_assign(&mut self, other: &Self) {
        let short = if let (Short(a), Short(b)) = (&*self, other) { a.checked_add(*b) } else { None };
        *self = short.map_or_else(|| Long(Box::new(self.to_big() + other.to_big())), Short);
    }
}
