//! Published tables of bounds, to compare results with.

mod number;
mod sheet;

use std::collections::HashMap;
use std::path::Path;

use num_bigint::BigInt;
use sheet::Headings;

use crate::exact::certificate::Bound;
use crate::exact::error::{InputError, require};
use crate::exact::problem::{Kind, Problem, Relation};

const PLAIN: Headings = Headings { lower: &["lower", "lowerbound"], upper: &["upper", "upperbound"] };
const BROUWER: [(&str, Headings); 1] = [(include_str!("../../../data/records_nonbinary.csv"), PLAIN)];
/// Each bound that the thesis prints counts, its own and the earlier ones.
const THESIS: [(&str, Headings); 3] = [
    (
        include_str!("../../../data/gijswijt2005_packing.csv"),
        Headings { lower: &["lower2005"], upper: &["schrijver", "upperbefore"] },
    ),
    (
        include_str!("../../../data/gijswijt2005_matrix_cuts.csv"),
        Headings { lower: &["lower2005"], upper: &["laurent", "ntilde", "upperbefore"] },
    ),
    (
        include_str!("../../../data/gijswijt2005_covering.csv"),
        Headings { lower: &["sdp", "lowerbefore"], upper: &["upper2005"] },
    ),
];

#[derive(Debug)]
pub(crate) struct KnownTable {
    pub name: String,
    ranges: HashMap<String, Range>,
}

/// What a table says of one problem.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Range {
    pub lower: Option<BigInt>,
    pub upper: Option<BigInt>,
    pub sources: Vec<String>,
}

impl KnownTable {
    /// The tables in `data/`.
    pub fn built_in() -> Result<Vec<Self>, InputError> {
        Ok(vec![Self::new("Gijswijt's thesis (2005)", &THESIS)?, Self::new("Brouwer's table", &BROUWER)?])
    }

    pub fn read(path: &Path) -> Result<Self, InputError> {
        let text = crate::system::text::read(path).map_err(|error| InputError(error.to_string()))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, &[(&text, PLAIN)]).map_err(|error| InputError(format!("{}: {error}", path.display())))
    }

    fn new(name: &str, sheets: &[(&str, Headings)]) -> Result<Self, InputError> {
        let mut ranges: HashMap<String, Range> = HashMap::new();
        for (text, headings) in sheets {
            sheet::read(text, headings, |key, range| ranges.entry(key).or_default().narrow(range))?;
        }
        require!(!ranges.is_empty(), "there is no row of bounds under the headings");
        Ok(Self { name: name.to_owned(), ranges })
    }

    pub fn range_of(&self, problem: &Problem) -> Option<&Range> {
        self.ranges.get(&key_of(problem))
    }
}

impl Range {
    fn narrow(&mut self, other: Self) -> Result<(), InputError> {
        self.lower = self.lower.take().max(other.lower);
        self.upper = self.upper.take().into_iter().chain(other.upper).min();
        for source in other.sources {
            if !self.sources.contains(&source) {
                self.sources.push(source);
            }
        }
        if let (Some(lower), Some(upper)) = (&self.lower, &self.upper) {
            require!(lower <= upper, "the problem now has the lower bound {lower} above the upper bound {upper}");
        }
        Ok(())
    }

    /// The table's bound of this direction, and the size of its best code.
    fn sides(&self, relation: Relation) -> (Option<&BigInt>, Option<&BigInt>) {
        match relation {
            Relation::AtMost => (self.upper.as_ref(), self.lower.as_ref()),
            Relation::AtLeast => (self.lower.as_ref(), self.upper.as_ref()),
        }
    }

    /// The table's bound, if `bound` is better.
    pub fn beaten_by(&self, bound: &Bound) -> Option<&BigInt> {
        self.sides(bound.relation()).0.filter(|&known| bound.relation().is_stronger(bound.integer(), known))
    }

    /// The size of the table's code, if `bound` says that there is no such code.
    pub fn denied_by(&self, bound: &Bound) -> Option<&BigInt> {
        self.sides(bound.relation()).1.filter(|&size| bound.relation().is_stronger(bound.integer(), size))
    }
}

/// One name for problems with the same answer, of which tables list only one.
fn key_of(problem: &Problem) -> String {
    match *problem.kind() {
        // A parity check makes an odd distance even.
        Kind::Packing { q: 2, n, d } => format!("A({},{})", n + d % 2, d + d % 2),
        // Words of one weight lie at even distances, and their complements at the same.
        Kind::ConstantWeight { n, d, w } => format!("A({n},{},{})", d + d % 2, w.min(n - w)),
        _ => problem.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ends(table: &KnownTable, problem: &str) -> Option<String> {
        let range = table.range_of(&problem.parse().unwrap())?;
        let text = |end: &Option<BigInt>| end.as_ref().map(BigInt::to_string).unwrap_or_default();
        Some(format!("{}..{}", text(&range.lower), text(&range.upper)))
    }

    #[test]
    fn the_built_in_tables_give_their_best_on_each_side() {
        let [thesis, brouwer] = &KnownTable::built_in().unwrap()[..] else { panic!("two tables are built in") };
        assert_eq!(ends(thesis, "A3(12,4)").unwrap(), "4374..6839");
        assert_eq!(ends(thesis, "A3(7,3)").unwrap(), "99..111");
        assert_eq!(ends(thesis, "K4(7,1)").unwrap(), "762..1008");
        assert_eq!(ends(brouwer, "A3(8,3)").unwrap(), "252..333");
        assert_eq!(ends(brouwer, "A(8,3)"), None);
    }

    #[test]
    fn sheets_are_read_as_spreadsheets_and_people_save_them() {
        let sheets = [
            "problem,lower,upper\n\"A(16,4)\",2048,2048\n",
            "problem,lower,upper\nA(16,4),2048,\"2,048\"\nA(16, 4),-,3000",
            "sep=;\nBounds, lower and upper;;\n;;\nUpper Bound;PROBLEM;Lower_bound\n\n2 048;a_2(16,4);2048,00\n;;\n",
            "# note\nQ\tN\tD\tlower\tupper\n2\t15\t3\t2048\t2048.0\n",
            "n,d,w,lower,upper\n16,4,,2048,2048\nn,d,w,lower,upper\n16,4,8,1,2\n",
        ];
        for text in sheets {
            let table = KnownTable::new("mine", &[(text, PLAIN)]).unwrap();
            assert_eq!(ends(&table, "A(15,3)").unwrap(), "2048..2048", "{text}");
            assert_eq!(ends(&table, "A(16,3)"), None);
        }
    }

    #[test]
    fn what_could_be_misread_is_refused_with_its_line() {
        let cases = [
            ("name,size\nx,1\n", "no row has the headings"),
            ("problem,lower,Upper (2020)\ncap(4),20,21\n", "line 1: a column seems to hold upper"),
            ("problem,upper\n", "no row of bounds"),
            ("problem,upper,Upper\ncap(4),20,21\n", "line 1: two columns"),
            ("problem,upper\n\n\ncap(6),1,120\n", "line 4: the row has more cells"),
            ("problem;upper\ncap(6);1.120\n", "line 2: `1.120`"),
            ("problem;upper\ncap(6);1,2E+11\n", "line 2: `1,2E+11`"),
            ("problem,lower,upper\ncap(4),21,20\n", "line 2: the problem now has the lower bound 21"),
            ("problem,upper\nTotal,20\n", "line 2: `Total`"),
            ("problem,upper\n,20\n", "line 2: the row names no problem"),
            ("problem,upper,source\ncap(4),20,\"open\ncap(5),45,x\n", "line 2: a quotation mark"),
            ("n,d,r,upper\n7,3,1,16\n", "line 2: give n with"),
            ("q,n,d,upper\n,7,3,16\n", "line 2: give n with"),
        ];
        for (text, cause) in cases {
            let message = KnownTable::new("mine", &[(text, PLAIN)]).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
