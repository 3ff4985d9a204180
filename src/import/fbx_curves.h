#pragma once

#include "import/fbx_document.h"

namespace lb {

constexpr double fbxTicksPerSecond = 46'186'158'000;

/// The keys of one number.
class FbxCurve {
public:
    explicit FbxCurve(const FbxRecord& record);

    bool isEmpty() const { return m_keys.empty(); }
    bool wasUnsorted() const { return m_wasUnsorted; }
    bool hadNoNumbers() const { return m_hadNoNumbers; }
    double at(double seconds) const;
    /// The times of its keys, and those just before it jumps.
    void addTimesTo(std::vector<double>& times) const;

private:
    struct Key {
        double time = 0;
        double value = 0;
        uint32_t flags = 0;
        double leaving = 0;  ///< The slope after it, for each second.
        double arriving = 0; ///< The slope before the next.
    };

    std::vector<Key> m_keys;
    bool m_wasUnsorted = false;
    bool m_hadNoNumbers = false;
};

} // namespace lb
