#include "document/live_bake.h"

namespace lb {

Stage LiveBake::lit(const Stage& stage, bool isWhole) {
    m_stage = stage;
    m_isWhole = isWhole;
    const std::vector<Stage*> drawn = drawnStages(m_stage);
    m_shown.resize(drawn.size());
    size_t askers = 0;
    m_state = State::Current;
    for (size_t index = 0; index < drawn.size(); ++index) {
        Stage& each = *drawn[index];
        auto& shown = m_shown[index];
        if (!each.scene.isBaked()) {
            shown.reset();
            continue;
        }
        ++askers;
        if (const auto current = currentLightMap(each, m_known)) {
            shown = current;
        } else {
            m_state = std::min(m_state, shown ? State::OutOfDate : State::Missing);
        }
        if (shown)
            each = withLightMap(each, shown);
    }
    m_isDue = m_isDue || askers > m_askers;
    m_askers = askers;
    if (m_state == State::Current)
        m_job.cancel();
    if (askers == 0)
        m_state = State::NotAsked;
    if (m_isDue && isWhole)
        bake();
    Q_EMIT stateChanged();
    return m_stage;
}

void LiveBake::startOver() {
    m_job.cancel();
    m_shown.clear();
    m_askers = 0;
    m_error.clear();
}

void LiveBake::bake() {
    m_isDue = !m_isWhole;
    if (m_isDue || (m_state != State::Missing && m_state != State::OutOfDate))
        return;
    m_error.clear();
    m_job.start([stage = m_stage](Renderer& renderer, Progress& progress) { return renderer.baked(stage, progress); },
                [this](const Result<Stage>& finished) {
                    if (finished)
                        keep(*finished);
                    else
                        m_error = finished.error().message;
                    Q_EMIT baked();
                });
    Q_EMIT stateChanged();
}

void LiveBake::cancel() {
    m_job.cancel();
    Q_EMIT stateChanged();
}

void LiveBake::keep(const Stage& finished) {
    constexpr size_t spare = 2;
    const LightMaps maps = lightMapsIn(finished);
    std::erase_if(m_known, [&](const auto& map) { return std::ranges::count(maps, map) > 0; });
    m_known.insert(m_known.begin(), maps.begin(), maps.end());
    m_known.resize(std::min(m_known.size(), maps.size() + spare));
    // Even if the scene has changed meanwhile, these are the nearest.
    m_shown = finished.variations.empty() ? LightMaps{finished.lightMap} : LightMaps();
    for (const Stage& variation : finished.variations)
        m_shown.push_back(variation.lightMap);
}

} // namespace lb
