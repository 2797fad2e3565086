//! Threads that last from call to call, and survive a fork.

use std::{process, sync::Mutex};

use pyo3::{exceptions::PyRuntimeError, prelude::*, sync::MutexExt};
use rayon::{ThreadPool, ThreadPoolBuilder};

#[derive(Clone, Copy)]
struct OwnedPool {
    process: u32,
    pool: &'static ThreadPool,
}

/// A forked process inherits a pool without its threads, and would wait on it for ever. So each
/// process starts its own. An inherited pool is never dropped, since that too needs its threads.
pub fn of_this_process(py: Python<'_>) -> PyResult<&'static ThreadPool> {
    static LATEST: Mutex<Option<OwnedPool>> = Mutex::new(None);
    let mut latest = LATEST.lock_py_attached(py).expect("nothing panics while it is held");
    if let Some(owned) = latest.filter(|owned| owned.process == process::id()) {
        return Ok(owned.pool);
    }
    let pool = ThreadPoolBuilder::new().build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let pool = &*Box::leak(Box::new(pool));
    *latest = Some(OwnedPool { process: process::id(), pool });
    Ok(pool)
}
