#pragma once

#include "document/document.h"
#include "library/preset_draft.h"

namespace lb {

struct DraftChoices {
    PresetParts parts;
    QString material; ///< The selected object's one to save, if nothing but a material is.
    bool keepsBoundMaps = false;
};

/// The open scene as a preset, which still needs its name.
PresetDraft draftOf(const Document& document, const DraftChoices& choices);

/// The names of the materials that saving one could mean. There are several if the selected ones differ.
QStringList materialsToChooseFrom(const Document& document);

/// Whether a view, a comparison, the probe or a mistake is on.
bool isInspecting(const Scene& scene);

} // namespace lb
