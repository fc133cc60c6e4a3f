//! The operators of the search.
