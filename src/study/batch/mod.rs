//! Configurations by seeds by networks.
