//! The arguments that say which codes are meant.

use itertools::Itertools;

use crate::exact::error::InputError;
use crate::exact::model::Assumption;

#[derive(clap::Args)]
pub(super) struct Assuming {
    /// Only codes that meet this, as in 'A_8 <= 100' or 'B_1 + B_2 = 0'. A_i is the distance distribution, and B_i its
    /// transform. It may be repeated, and makes the result conditional
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    assume: Vec<String>,

    /// Only codes with B_1 = ... = B_(T-1) = 0
    #[arg(long, value_name = "T")]
    dual_distance: Option<usize>,

    /// Only codes in which every distance is a multiple of K
    #[arg(long, value_name = "K")]
    divisible: Option<usize>,
}

impl Assuming {
    pub fn assumptions(&self) -> Result<Vec<Assumption>, InputError> {
        let written = self.assume.iter().map(|text| Assumption::read(text)).flatten_ok();
        written
            .chain(self.divisible.map(Assumption::divisible))
            .chain(self.dual_distance.map(Assumption::dual_distance))
            .collect()
    }
}
