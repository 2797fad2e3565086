use crate::Error;

/// Refuses `bytes` if that is more than this machine, or its container, has free.
pub fn check_memory(bytes: f64) -> Result<(), Error> {
    // Asking the system takes longer than a small job does.
    if bytes <= f64::from(1 << 26) {
        return Ok(());
    }
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let container = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    // A system that reports nothing is left to the allocator.
    let free = Some(system.available_memory()).filter(|&free| free > 0).unwrap_or(1 << 40);
    let available = free.min(container) as f64;
    if bytes <= available { Ok(()) } else { Err(Error::Memory { needed: bytes, available }) }
}

/// A size in the largest binary unit that it fills.
pub(crate) fn in_units(bytes: f64) -> String {
    let units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match units.iter().zip(0..).find(|&(_, power)| bytes < 1024f64.powi(power + 1)) {
        Some((unit, power)) => format!("{:.1} {unit}", bytes / 1024f64.powi(power)),
        None if bytes.is_finite() => format!("{bytes:.1e} bytes"),
        None => "over 1e308 bytes".into(),
    }
}
