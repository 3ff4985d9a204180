#pragma once

#include "viewport/viewport.h"

#include <array>

namespace lb {

/// How many of the viewport's pixels have each level, for red, green and blue. It counts only while it is seen.
class Histogram : public QWidget {
    Q_OBJECT
public:
    static constexpr size_t bins = 64;
    using Counts = std::array<std::array<int, bins>, 3>;

    Histogram(Document& document, Viewport& viewport);
    const Counts& counts() const { return m_counts; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void count(const QImage& picture);

    Document& m_document;
    Viewport& m_viewport;
    Counts m_counts{};
    double m_clipped = 0; ///< The share of pixels with a channel at the top.
    bool m_isStale = true;
    QTimer m_delay;
};

} // namespace lb
