//! The names of the files in an output folder.

use itertools::Itertools;

use crate::exact::families::{Kind, StableSet};
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::exact::programs::Method;

/// A longer stem is cut and hashed, to stay within every file system's limit with its ending.
const LONGEST_STEM: usize = 120;

impl Problem {
    /// The name of the file for its best bound, such as `A_17_6_7.best.cert`.
    pub(crate) fn best_file(&self, is_conditional: bool) -> String {
        let (stem, ending) = (self.file_stem(), if is_conditional { "conditional.cert" } else { "cert" });
        match Model::new(self.clone(), Method::all_for(self)[0]) {
            Ok(model) if self.space().is_none() || stem.len() > LONGEST_STEM => {
                format!("{stem:.100}.best.{:08x}.{ending}", model.short_hash())
            }
            _ => format!("{stem}.best.{ending}"),
        }
    }

    /// A name that is safe in any file system, such as `A3_12_4`.
    pub(crate) fn file_stem(&self) -> String {
        let name = match self.kind() {
            Kind::StableSet(StableSet { name, .. }) => {
                let path = std::path::Path::new(name);
                format!("alpha_{}", path.file_stem().unwrap_or_default().to_string_lossy())
            }
            _ => self.to_string(),
        };
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).join("_")
    }
}

impl Model {
    /// A file name such as `A3_12_4.schrijver`. What the name cannot spell out is told apart by a hash.
    pub(crate) fn file_stem(&self) -> String {
        let stem = format!("{}.{}", self.problem().file_stem(), self.method());
        let is_plain = Self::new(self.problem().clone(), self.method()).is_ok_and(|plain| plain == *self);
        if is_plain && self.problem().space().is_some() && stem.len() <= LONGEST_STEM {
            return stem;
        }
        format!("{:.100}.{}.{:08x}", self.problem().file_stem(), self.method(), self.short_hash())
    }

    /// The name of the file for the best bound under its assumptions.
    pub(super) fn best_file(&self) -> String {
        format!("{:.100}.best.{:08x}.conditional.cert", self.problem().file_stem(), self.short_hash())
    }

    /// FNV-1a, because the standard library's hash may change between releases.
    fn short_hash(&self) -> u64 {
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        self.to_lines().join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, step) >> 32
    }
}
