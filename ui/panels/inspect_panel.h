#pragma once

#include "panels/panel.h"

namespace lb {

/// Comparisons, views, the classic mistakes and the orbit.
class InspectPanel : public Panel {
    Q_OBJECT
public:
    explicit InspectPanel(Document& document);

private:
    void offerCoarseMesh();
    void addTracedViews();
};

/// Play, pause and scrub. It hides while nothing is animated.
QWidget* makePlayBar(Document& document);

/// Every value of the scene that has a control now: its key as `--set` writes it, and a label.
std::vector<std::pair<QString, QString>> availableControls(const Scene& scene, const Material& material,
                                                           const QStringList& programUniforms = {});

} // namespace lb
