#pragma once

#include <QStringList>

#include <vector>

namespace lb::bench {

/// Of the runs of a program.
struct Cost {
    std::vector<double> seconds;
    std::vector<double> mebibytes;

    /// The memory is the sum of the peaks of the process and its children, which is never less than their common peak.
    void measure(const QString& program, const QStringList& arguments);
};

/// A target of 0 leaves its row out.
void compareCosts(const QString& work, const Cost& ours, const Cost& baseline, double timeTarget, double memoryTarget);

} // namespace lb::bench
