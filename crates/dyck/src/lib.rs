//! Quantum deciders for Dyck languages of bounded height.
