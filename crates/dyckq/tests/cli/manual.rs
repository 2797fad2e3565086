//! The manual, held to what the command does.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use crate::{json, text};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn page(name: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(name)).unwrap().replace('\r', "")
}

/// The cells of each row of a page's tables.
pub fn rows(page: &str) -> impl Iterator<Item = Vec<&str>> {
    page.lines().filter_map(|line| {
        Some(line.strip_prefix('|')?.strip_suffix('|')?.split('|').map(str::trim).collect())
    })
}

#[test]
fn each_command_of_the_tutorial_and_the_readme_prints_what_is_shown() {
    let pages = page("docs/tutorial.md") + &page("README.md");
    let blocks = pages.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let sessions: Vec<&str> = blocks.flat_map(|block| block.split("$ dyckq ").skip(1)).collect();
    assert!(sessions.len() > 10);
    for session in sessions {
        let (line, shown) = session.split_once('\n').unwrap();
        let printed = text(&line.split("  #").next().unwrap().trim().replace('\'', ""));
        let mut rest = printed.as_str();
        for piece in shown.split("...\n") {
            let found = rest.split_once(piece);
            rest =
                found.unwrap_or_else(|| panic!("{line} does not print\n{piece}\nin\n{printed}")).1;
        }
    }
}

#[test]
fn the_reference_has_every_flag_and_field_and_no_others() {
    let reference = page("docs/commands.md");
    let listed = |heading: &str| -> BTreeSet<String> {
        let section =
            reference.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
        rows(section)
            .flat_map(|row| row[0].split('`').skip(1).step_by(2).map(String::from))
            .collect()
    };
    let (shared, mut all) = (listed("Shared"), BTreeSet::new());
    text("bound --dyck 2,1 --certificate-out manual.json");
    for (command, examples) in [
        ("decide", &["(()) --height 1 --trace"][..]),
        ("find", &["any (()) --balance 2"]),
        ("search", &["grover --size 4", "first --size 4", "noisy --accept 0.1,0.9"]),
        ("cost", &["--height 1 --length 4"]),
        ("hard", &["--k 2 --level 1"]),
        ("check", &["--dyck 2,1 --certificate manual.json"]),
        ("bound", &["--dyck 2,1"]),
        ("optimum", &["--dyck 2,1"]),
        ("run", &["--dyck 2,1 --input 01"]),
        ("export", &["grover --size 4 --iterations 1", "decide () --height 1"]),
    ] {
        let mut names = BTreeSet::new();
        for example in examples {
            let help = text(&format!("{command} {example} -h"));
            let first_words = help.lines().filter_map(|line| line.split_whitespace().next());
            names.extend(first_words.filter(|word| word.starts_with("--")).map(String::from));
            names
                .extend(json(&format!("{command} {example}")).as_object().unwrap().keys().cloned());
        }
        assert_eq!(&names - &shared, listed(command), "{command}");
        all.extend(names);
    }
    assert!(shared.is_subset(&all));
}

/// The files under a folder, at any depth, that have this extension.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let Ok(entries) = folder.read_dir() else {
        let is_wanted = folder.extension().is_some_and(|own| own == extension);
        return Vec::from_iter(is_wanted.then(|| folder.to_owned()));
    };
    entries.flat_map(|entry| files(&entry.unwrap().path(), extension)).collect()
}

#[test]
fn each_proof_that_the_code_points_to_is_there() {
    let mut pointers = 0;
    for file in files(&root().join("crates"), "rs") {
        let source = page(&file);
        let comments = source.lines().filter_map(|line| line.trim().strip_prefix("//"));
        let comments: String = comments.map(|line| line.trim_start_matches(['/', '!'])).collect();
        for (at, marker) in comments.match_indices("\" in `docs/") {
            let section = comments[..at].rsplit('"').next().unwrap();
            let name = comments[at + marker.len()..].split('`').next().unwrap();
            let proofs = page(format!("docs/{name}"));
            let titles = [format!("# {section}\n"), format!("\n**{section}")];
            assert!(titles.iter().any(|title| proofs.contains(title)), "{file:?}: {section}");
            pointers += 1;
        }
    }
    assert!(pointers > 20);
}

#[test]
fn each_link_between_pages_leads_somewhere() {
    let anchor = |heading: &str| {
        let kept = |c: &char| c.is_alphanumeric() || " -".contains(*c);
        String::from_iter(heading.trim().to_lowercase().chars().filter(kept)).replace(' ', "-")
    };
    let front = ["README.md", "CONTRIBUTING.md"].map(|name| root().join(name));
    for file in files(&root().join("docs"), "md").into_iter().chain(front) {
        for rest in page(&file).split("](").skip(1).filter(|rest| !rest.starts_with("https:")) {
            let link = rest.split(')').next().unwrap();
            let (name, section) = link.split_once('#').unwrap_or((link, ""));
            let target =
                page(if name.is_empty() { file.clone() } else { file.with_file_name(name) });
            let mut headings = target
                .lines()
                .filter_map(|line| Some(line.strip_prefix("##")?.trim_start_matches('#')));
            assert!(
                section.is_empty() || headings.any(|heading| anchor(heading) == section),
                "{file:?}: {link}"
            );
        }
    }
}
