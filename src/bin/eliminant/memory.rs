//! How much memory this process can still get.

use sysinfo::System;

/// The least of what the machine has free, what its container allows, and the resource limits of the process.
pub fn available() -> u64 {
    let mut system = System::new();
    system.refresh_memory();
    // The free memory of a container counts its file cache as used, though that gives way.
    let container = system.cgroup_limits().map(|limits| limits.total_memory.saturating_sub(limits.rss));
    let bounds = [Some(system.available_memory()), container, resource_limit()];
    // Zero stands for a figure that the platform does not give.
    bounds.into_iter().flatten().filter(|&bytes| bytes > 0).min().unwrap_or(u64::MAX)
}

#[cfg(any(target_os = "linux", target_os = "macos", target_os = "freebsd"))]
fn resource_limit() -> Option<u64> {
    [rlimit::Resource::AS, rlimit::Resource::DATA].iter().filter_map(|limit| limit.get_soft().ok()).min()
}

#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "freebsd")))]
fn resource_limit() -> Option<u64> {
    None
}
