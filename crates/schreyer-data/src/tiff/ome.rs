//! The axes that the XML description of an OME-TIFF file states.

use roxmltree::{Document, Node};

/// The letter and the length of each axis along which the pages run, from the slowest to the fastest.
pub(super) fn axes(
    description: &str,
    samples: usize,
    pages: usize,
) -> Result<Vec<(char, usize)>, String> {
    let document = Document::parse(description.trim_end_matches('\0'))
        .map_err(|error| format!("its OME description is not valid XML: {error}"))?;
    let images: Vec<Node<'_, '_>> =
        document.descendants().filter(|node| node.has_tag_name("Pixels")).collect();
    let [image] = images[..] else {
        return Err(format!("its OME description has {} images; save just one", images.len()));
    };
    let order = image.attribute("DimensionOrder").unwrap_or("XYZCT");
    let length = |letter: char| {
        let size = number(image, &format!("Size{letter}")).unwrap_or(1);
        // The count of channels includes the samples of a pixel.
        if letter == 'C' { size.div_ceil(samples) } else { size }
    };
    let letters = order.chars().rev().filter(|letter| "ZCT".contains(*letter));
    let axes: Vec<(char, usize)> = letters.map(|letter| (letter, length(letter))).collect();
    if axes.iter().try_fold(1, |count: usize, axis| count.checked_mul(axis.1)) != Some(pages) {
        return Err(format!("its OME description does not fit its {pages} pages"));
    }

    for entry in image.children().filter(|node| node.has_tag_name("TiffData")) {
        let position = axes.iter().try_fold(0, |position: usize, &(letter, length)| {
            let first = number(entry, &format!("First{letter}")).unwrap_or(0);
            position.checked_mul(length)?.checked_add(first)
        });
        if position != Some(number(entry, "IFD").unwrap_or(0)) {
            return Err("its pages are not in the order of their OME axes; save it again as an \
                        ImageJ hyperstack"
                .into());
        }
    }
    Ok(axes)
}

fn number(node: Node<'_, '_>, attribute: &str) -> Option<usize> {
    node.attribute(attribute)?.parse().ok()
}
