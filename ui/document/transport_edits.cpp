#include "document/transport_edits.h"

#include "teaching/comparisons.h"

namespace lb {

void switchTransport(Document& document, Transport transport) {
    document.edit(transport == Transport::Traced ? "Trace" : "Change Light Transport",
                  [&](Scene& scene) { setTransport(scene, transport); });
}

void compareTraced(Document& document, const std::vector<Variation>& variations, CompareLayout layout) {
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
