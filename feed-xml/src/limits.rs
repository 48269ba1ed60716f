use feed_model::markup::MAX_DEPTH;

/// Bounds on what a document may cost to read. Past one, reading stops with an error that names it.
///
/// The defaults admit the largest real feeds. The manual lists them, in `docs/reference/limits.md`.
///
/// ```
/// # use feed_xml::Limits;
/// let mut limits = Limits::default();
/// limits.max_bytes = 10 << 20;
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the input; for a stream, of one entry.
    pub max_bytes: usize,
    /// The levels of nesting in foreign markup and XHTML. The default is also the most.
    pub max_depth: usize,
    /// The attributes on one element, namespace declarations included.
    pub max_attributes: usize,
    /// The elements and attributes, or JSON values, beyond one for each 16 bytes up to there; for a stream, in the
    /// head and one entry. An entry, or a declaration in a DTD, counts as four.
    ///
    /// A node takes far more memory than its few bytes of input. Real feeds have fewer than one in 16 bytes, so none
    /// reaches this limit by its size alone.
    pub max_nodes: usize,
    /// The bytes that entities, attribute defaults and resolved links may add in all.
    pub max_expansion: usize,
    /// The faults found in one document; for a stream, those not yet taken.
    pub max_diagnostics: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_bytes: 512 << 20,
            max_depth: MAX_DEPTH,
            max_attributes: 4096,
            max_nodes: 1_000_000,
            max_expansion: 16 << 20,
            max_diagnostics: 500_000,
        }
    }
}
