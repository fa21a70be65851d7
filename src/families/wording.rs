//! What a family tells the writer of proofs. Sentences are in the markup of `templates/proof/lemmas.md`.

pub(crate) struct Wording {
    /// The problem, in TeX.
    pub symbol: String,
    /// A sentence that defines the family's symbol.
    pub meaning: &'static str,
    /// Its codes, to follow "let C be a".
    pub code: String,
    /// The fewer codes that its programs speak of, if any, and why these are enough.
    pub reduction: Option<(String, Lemma)>,
}

pub(crate) struct Lemma {
    pub name: &'static str,
    pub statement: &'static str,
    /// It is empty if the rule's source must serve.
    pub proof: &'static str,
    /// The bound of one step as a formula in TeX, if there is anything to work out.
    pub formula: Option<String>,
    /// Why the hypothesis holds in that step.
    pub reason: Option<String>,
}

impl Wording {
    /// Binary problems have none.
    pub(super) fn subscript(q: usize) -> String {
        if q == 2 { String::new() } else { format!("_{{{q}}}") }
    }
}

impl Lemma {
    pub(super) fn new(name: &'static str, statement: &'static str, proof: &'static str) -> Self {
        Self { name, statement, proof, formula: None, reason: None }
    }

    pub(super) fn whole_space() -> Self {
        Self::new(
            "trivial bound",
            "A code of length $n$ over $q$ letters has at most $q^n$ words.",
            "There are no more.",
        )
    }

    pub(super) fn giving(self, formula: String) -> Self {
        Self { formula: Some(formula), ..self }
    }

    pub(super) fn because(self, reason: String) -> Self {
        Self { reason: Some(reason), ..self }
    }
}
