//! Several algorithms over several seeds.
