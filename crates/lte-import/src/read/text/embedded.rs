//! HTML tables in Markdown, which is how converters write a table that has merged cells.

/// The tables with the line before each as a page of HTML, and the text with their lines emptied.
pub fn apart(text: &str) -> (String, String) {
    let (mut page, mut rest) = (String::new(), String::new());
    let (mut depth, mut caption) = (0_usize, "");
    for line in text.lines() {
        let tags = line.trim_start().to_ascii_lowercase();
        if depth == 0 && !tags.starts_with("<table") {
            caption = if tags.is_empty() { caption } else { line };
            rest += line;
        } else {
            let caption = quick_xml::escape::escape(std::mem::take(&mut caption));
            if !caption.is_empty() {
                page += &format!("<p>{}</p>", caption.trim_matches(['*', '#', ' ']));
            }
            page.extend([line, "\n"]);
            depth += tags.matches("<table").count();
            depth = depth.saturating_sub(tags.matches("</table").count());
        }
        rest.push('\n');
    }
    (page, rest)
}
