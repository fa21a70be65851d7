//! An exact semidefinite program, in which everything has a mathematical name.

use std::fmt;

use num_bigint::BigInt;

use super::Form;

/// Which constraints are built, by name. Leaving some out is sound whatever it answers: a proof can only use fewer.
pub(crate) type Wanted<'a> = &'a (dyn Fn(&str) -> bool + Sync);

/// Every code of the problem gives a point that meets all constraints and limits.
pub(crate) struct Program<'a> {
    pub wanted: Wanted<'a>,
    /// Once it says no, the building may end with an error or with fewer constraints.
    pub has_time: &'a (dyn Fn() -> bool + Sync),
    /// Whether no constraint at all is wanted, so that only the objective's variables need exist.
    pub is_bare: bool,
    pub variables: Vec<Variable>,
    /// Each is at least 0.
    pub rows: Vec<Row>,
    /// Each is positive semidefinite.
    pub matrices: Vec<Matrix>,
    /// The ordered pairs of code words at each distance, up to a common factor.
    pub distances: Vec<(usize, Form)>,
}

/// At the point of a code, `form` is the code's size to the power `degree`.
pub(crate) struct Objective {
    pub form: Form,
    pub degree: u32,
}

/// At the point of a code `C` these are `|C|` and `|C|^2`. A program that has them can exclude one size.
#[derive(Clone)]
pub(crate) struct Moments {
    pub size: Form,
    pub square: Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    /// The number of distinct code words whose presence it measures.
    pub words: u8,
    /// `lower <= x <= upper` holds at the point of every code; `docs/spec/programs.md` has the proofs.
    /// A lower limit of 0 is also a constraint.
    pub lower: BigInt,
    pub upper: BigInt,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub name: String,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    pub name: String,
    pub labels: Vec<Label>,
    /// `lower[r][c]` for `c <= r`.
    pub lower: Vec<Vec<Form>>,
}

/// The name of a matrix row: a distance, a vertex or tableaux, or the border that some matrices have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Border,
    Index(usize),
    Tableaux(Box<str>),
}

impl<'a> Program<'a> {
    pub fn new(wanted: Wanted<'a>) -> Self {
        Self {
            wanted,
            has_time: &|| true,
            is_bare: false,
            variables: vec![],
            rows: vec![],
            matrices: vec![],
            distances: vec![],
        }
    }

    /// A new variable between 0 and 1.
    pub fn variable(&mut self, name: String, words: u8) -> Form {
        self.variable_within(name, words, 0.into(), 1.into())
    }

    pub fn variable_within(&mut self, name: String, words: u8, lower: BigInt, upper: BigInt) -> Form {
        self.variables.push(Variable { name, words, lower, upper });
        Form::variable(self.variables.len() - 1)
    }

    /// For a program whose variables are fractions of the symmetries of a space of so many `words`.
    pub fn moments(&self, words: &BigInt) -> Moments {
        let square = Form::combination(self.distances.iter().map(|(_, pairs)| (words, pairs)));
        Moments { size: self.distances[0].1.times(words), square }
    }

    /// The sum of `distances`.
    pub fn all_pairs(&self) -> Form {
        self.distances.iter().fold(Form::ZERO, |sum, (_, pairs)| sum + pairs)
    }

    pub fn require_nonnegative(&mut self, name: String, form: impl FnOnce() -> Form) {
        if (self.wanted)(&name) {
            self.rows.push(Row { name, form: form() });
        }
    }
}

impl Objective {
    pub fn size(form: Form) -> Self {
        Self { form, degree: 1 }
    }
}

impl Matrix {
    /// The symmetric matrix whose entry at `(i, j)`, for `i` not before `j`, is `entry(i, j)`.
    pub fn from_fn(name: String, indices: &[usize], mut entry: impl FnMut(usize, usize) -> Form) -> Self {
        let lower = (0..indices.len()).map(|r| (0..=r).map(|c| entry(indices[r], indices[c])).collect()).collect();
        Self { name, labels: indices.iter().copied().map(Label::Index).collect(), lower }
    }

    /// Adds the border as a last row and column.
    pub fn add_border(&mut self, corner: Form, border: impl Fn(usize) -> Form) {
        let entry = |label: &Label| match *label {
            Label::Index(i) => border(i),
            _ => corner.clone(),
        };
        self.labels.push(Label::Border);
        self.lower.push(self.labels.iter().map(entry).collect());
    }

    /// `[[corner, border], [border, entry]]`, with the rows `border` and 0.
    pub fn two_by_two(name: &str, corner: Form, border: &Form, entry: &Form) -> Self {
        let mut matrix = Self::from_fn(name.to_owned(), &[0], |_, _| entry.clone());
        matrix.add_border(corner, |_| border.clone());
        matrix
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Border => f.write_str("border"),
            Self::Index(index) => index.fmt(f),
            Self::Tableaux(text) => text.fmt(f),
        }
    }
}
