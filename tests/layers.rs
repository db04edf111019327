//! Each module imports only from the layers above its own.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&[&str]; 12] = [
    &["error", "parallel", "control", "cutoff"],
    &["kernel"],
    &["ring"],
    &["backend"],
    &["poly", "matrix", "mpoly"],
    &["extension", "modular"],
    &["polymat"],
    &["symmetric"],
    &["structured"],
    &["resultant"],
    &["system"],
    &["text"],
];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// The first segment of each path from `crate`, outside comments and unit tests.
fn imports(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let lines = text
        .lines()
        .take_while(|line| *line != "mod tests {")
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<String>();
    let word =
        |path: &str| path.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let segments = |path: &str| -> Vec<String> {
        let Some(group) = path.strip_prefix('{') else { return vec![word(path)] };
        let mut depth = 0;
        let members = group[..group.find(';').unwrap()].split(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == ',' && depth == 0
        });
        members.map(word).filter(|name: &String| !name.is_empty()).collect()
    };
    code.split("crate::").skip(1).flat_map(segments).collect()
}

#[test]
fn imports_run_one_way() {
    let (mut seen, mut faults) = (0, Vec::new());
    for (depth, module) in
        LAYERS.iter().enumerate().flat_map(|(depth, layer)| layer.iter().map(move |module| (depth, module)))
    {
        for file in sources(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)) {
            for import in imports(&file) {
                seen += 1;
                if !LAYERS[..=depth].iter().any(|layer| layer.contains(&import.as_str())) {
                    faults.push(format!("{} imports {import}", file.display()));
                }
            }
        }
    }
    assert!(seen > 100 && faults.is_empty(), "{faults:#?}");
}
