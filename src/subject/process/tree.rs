//! The descendants of a process, and their memory. Without `/proc` there seem to be none.

use std::fs;

struct Entry {
    id: u32,
    parent: u32,
    resident_pages: u64,
}

fn processes() -> Vec<Entry> {
    let read = |folder: fs::DirEntry| {
        let id = folder.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(folder.path().join("stat")).ok()?;
        let stat = String::from_utf8_lossy(&stat);
        // The fields after the name, as proc_pid_stat(5) lists them.
        let mut fields = stat.rsplit_once(')')?.1.split_whitespace();
        Some(Entry {
            id,
            parent: fields.nth(1)?.parse().ok()?,
            resident_pages: fields.nth(19)?.parse().ok()?,
        })
    };
    fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
}

pub(super) fn children(parent: u32) -> Vec<u32> {
    processes().iter().filter(|entry| entry.parent == parent).map(|entry| entry.id).collect()
}

fn descendants(root: u32) -> Vec<Entry> {
    let (mut rest, mut found, mut parents) = (processes(), Vec::new(), vec![root]);
    while let Some(parent) = parents.pop() {
        for child in rest.extract_if(.., |entry| entry.parent == parent) {
            parents.push(child.id);
            found.push(child);
        }
    }
    found
}

/// The bytes of the descendants, with a shared page counted for each that has it.
pub(super) fn resident_bytes(root: u32) -> u64 {
    descendants(root).iter().map(Entry::resident_bytes).sum()
}

/// Whether the descendants use more than this, with a shared page counted once.
pub(super) fn uses_more_than(root: u32, bytes: u64) -> bool {
    let proportional = || descendants(root).iter().map(Entry::proportional_bytes).sum::<u64>();
    // The first is quick, and never too low. A fork or an exit during a count makes that too high.
    resident_bytes(root) > bytes && (0..3).all(|_| proportional() > bytes)
}

impl Entry {
    fn resident_bytes(&self) -> u64 {
        #[cfg(unix)]
        return self.resident_pages * rustix::param::page_size() as u64;
        #[cfg(not(unix))]
        return self.resident_pages * 4_096;
    }

    /// With each shared page divided among the processes that have it.
    fn proportional_bytes(&self) -> u64 {
        let Ok(rollup) = fs::read_to_string(format!("/proc/{}/smaps_rollup", self.id)) else {
            return self.resident_bytes();
        };
        let kib = rollup.split_once("\nPss:").and_then(|(_, rest)| rest.split_whitespace().next());
        kib.and_then(|kib| kib.parse::<u64>().ok()).unwrap_or(0) << 10
    }
}
