//! Charts of a study.
