//! Designs and networks as files.
