//! `ltecheck new`, and the reports on a stub. tests/new/run builds and runs the adapters.

use std::fs;

use crate::desk::Desk;

#[test]
fn each_adapter_has_one_marked_place_and_a_ci_job() {
    let desk = Desk::new();
    for language in ["c", "cpp", "python", "rust", "verilog", "cocotb", "matlab"] {
        let said = desk.run(&format!("new {language} 'a b/{language}'")).exits(0).out;
        assert!(said.contains(&format!("cd 'a b/{language}' && ")), "{said}");
        let names = said["Wrote ".len()..].split_once(" into ").unwrap().0.split(", ");
        let text: String = names.map(|name| desk.read(&format!("a b/{language}/{name}"))).collect();
        assert_eq!(text.matches("==== YOUR CODE ====").count(), 1, "{language}");
        assert!(text.contains("runs-on:"), "{language}");
        for placeholder in ["@MORE@", "@MARKED@", "@COMMAND@", "@SETUP@", "@QPP@"] {
            assert!(!text.contains(placeholder), "{language}: {placeholder}");
        }
    }
    assert_eq!(desk.read("a b/c/ltecheck.h"), desk.run("interface c").out.replace('\r', ""));
}

#[test]
fn nothing_of_the_users_is_touched() {
    let desk = Desk::new();
    let entries = |folder| fs::read_dir(desk.path(folder)).unwrap().count();
    desk.write("ours/Makefile", "mine");
    desk.run("new c ours").refuses("ours already has Makefile");
    desk.run("new c ours/Makefile").refuses("is a file");
    assert_eq!((entries("ours"), desk.read("ours/Makefile").as_str()), (1, "mine"));

    desk.run("new python ours").exits(0);
    assert_eq!(desk.read("ours/Makefile"), "mine");

    desk.write("blocked/.github", "a file where a folder is needed");
    desk.run("new c blocked").refuses("cannot write");
    assert_eq!(entries("blocked"), 1);
}

#[test]
fn every_form_of_the_report_says_that_a_stub_answered() {
    let desk = Desk::new();
    desk.run("export smoke/ --out bench --operations crc_attach --stub 'a <model>'").exits(0);
    let answers = desk.feed("serve", &desk.read("bench/requests.jsonl")).exits(0).out;
    // Without the greeting, which has the server's own capabilities.
    desk.write("bench/responses/all.jsonl", answers.split_once('\n').unwrap().1);
    let notice = "A stub gave these answers, so they say nothing of your code: a ";
    desk.run("grade bench --json run.json --junit run.xml")
        .exits(0)
        .prints(&format!("{notice}<model>\n"))
        .prints("\nPASS (STUB, not your code): 1 passed");
    desk.run("report run.json --output run.html").exits(0);

    assert!(desk.read("run.json").contains(&format!(r#""stub": "{notice}<model>""#)));
    for (file, mark) in [("run.xml", r#"classname="STUB smoke""#), ("run.html", ">STUB<")] {
        let text = desk.read(file);
        assert!(text.contains(&format!("{notice}&lt;model&gt;")) && text.contains(mark), "{text}");
    }
}
