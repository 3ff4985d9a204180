#include "document/transport_edits.h"

#include "document/program_edits.h"
#include "scene/parameters.h"
#include "teaching/comparisons.h"

namespace lb {

void switchTransport(Document& document, Transport transport) {
    if (transport != Transport::Direct && onlyProgramsDraw(document))
        return Q_EMIT document.noticed(whyNotWithProgram("shading.transport"));
    document.edit(transport == Transport::Traced ? "Trace" : "Change Light Transport",
                  [&](Scene& scene) { setTransport(scene, transport); });
}

void compareTraced(Document& document, const std::vector<Variation>& variations, CompareLayout layout) {
    if (document.scene().program.isInUse())
        return Q_EMIT document.noticed(whyNotWithProgram("shading.transport"));
    document.edit("Compare", [&](Scene& scene) {
        setTransport(scene, Transport::Traced);
        scene.trace.show = TracedLight::All;
        scene.compare.variations = variations;
        scene.compare.layout = layout;
        // Bounced light differs by tens of levels, which the usual gain would turn to white.
        if (layout == CompareLayout::Difference && scene.compare.gain == Compare().gain)
            scene.compare.gain = 3;
    });
}

} // namespace lb
