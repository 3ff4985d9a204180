#include "programs/guess/flow.h"

#include <algorithm>

namespace lb {

int Flow::add(FlowNode node) {
    m_nodes.push_back(std::move(node));
    return size() - 1;
}

int Flow::either(int first, int second) {
    if (first == second || second == undefined)
        return first;
    if (first == undefined)
        return second;
    const FlowNode one = (*this)[first];
    const FlowNode other = (*this)[second];
    if (one.op != Op::Members || other.op != Op::Members || one.from.size() != other.from.size())
        return add({Op::Either, {first, second}, one.rows, one.columns});
    FlowNode merged{Op::Members};
    for (size_t index = 0; index < one.from.size(); ++index)
        merged.from.push_back(either(one.from[index], other.from[index]));
    return add(merged);
}

int Flow::component(int whole, int index) {
    const FlowNode node = (*this)[whole];
    const auto place = size_t(index);
    const int rows = node.columns > 1 ? node.rows : 1;
    if (node.op == Op::Undefined)
        return undefined;
    if (node.op == Op::Members || node.op == Op::Vector)
        return place < node.from.size() ? node.from[place] : undefined;
    if (node.op == Op::Resized && node.columns == 1)
        return index == 3 && node.from.size() > 1 ? node.from[1] : component(node.from[0], index);
    if (node.op == Op::Constant && (place + 1) * size_t(rows) <= node.numbers.size())
        return add({.op = Op::Constant,
                    .rows = rows,
                    .numbers = {node.numbers.begin() + index * rows, node.numbers.begin() + (index + 1) * rows}});
    return add({Op::Component, {whole}, rows, 1, index});
}

int Flow::anyComponent(int whole) {
    const FlowNode node = (*this)[whole];
    if (node.op != Op::Members)
        return add({Op::Other, {whole}, node.columns > 1 ? node.rows : 1});
    int any = undefined;
    for (const int member : node.from)
        any = either(any, member);
    return any;
}

/// `rows` is 0 for a struct or an array.
int Flow::withComponent(int whole, int index, int value, int count, int rows) {
    std::vector<int> parts;
    for (int place = 0; place < count; ++place) {
        const int former = place == index ? undefined : component(whole, place);
        parts.push_back(place == index ? value : index < 0 ? either(former, value) : former);
    }
    if (rows == 0)
        return add({Op::Members, parts});
    return vector(parts, rows, (*this)[value].rows > 1 ? count : 1);
}

int Flow::vector(const std::vector<int>& parts, int rows, int columns) {
    const auto wholeOf = [&](size_t place) {
        const FlowNode* part = &(*this)[parts[place]];
        if (columns > 1 && part->op == Op::Resized)
            part = &(*this)[part->from[0]];
        return part->op == Op::Component && part->index == int(place) ? part->from[0] : undefined;
    };
    if (parts.size() >= 3 && wholeOf(0) != undefined && wholeOf(1) == wholeOf(0) && wholeOf(2) == wholeOf(0)) {
        FlowNode resized{Op::Resized, {wholeOf(0)}, rows, columns};
        if (columns == 1 && parts.size() == 4 && wholeOf(3) != wholeOf(0))
            resized.from.push_back(parts[3]);
        return add(resized);
    }
    if (std::ranges::any_of(parts, [&](int part) { return (*this)[part].op != Op::Constant; }))
        return add({Op::Vector, parts, rows, columns});
    FlowNode constant{.op = Op::Constant, .rows = rows, .columns = columns};
    for (const int part : parts)
        std::ranges::copy((*this)[part].numbers, std::back_inserter(constant.numbers));
    return add(constant);
}

void Flow::finish() {
    m_isUsed.assign(m_nodes.size(), false);
    m_users.resize(m_nodes.size());
    for (const int node : m_kept)
        m_isUsed[size_t(node)] = true;
    for (int node = size() - 1; node > undefined; --node)
        for (const int source : isUsed(node) ? (*this)[node].from : std::vector<int>()) {
            m_isUsed[size_t(source)] = true;
            m_users[size_t(source)].push_back(node);
        }
}

Flow::Marks Flow::dependents(const std::function<bool(int)>& isStart) const {
    Marks marks(m_nodes.size());
    for (int node = 0; node < size(); ++node)
        marks[size_t(node)] =
            isStart(node) || std::ranges::any_of((*this)[node].from, [&](int source) { return marks[size_t(source)]; });
    return marks;
}

int Flow::mostlyFrom(int node) const {
    const FlowNode& at = (*this)[node];
    std::vector<int> wholes;
    for (size_t place = 0; at.op == Op::Vector && at.isWide() && place < 3; ++place)
        if (const FlowNode& part = (*this)[at.from[place]]; part.op == Op::Component && part.index == int(place))
            wholes.push_back(part.from[0]);
    return wholes.size() == 2 && wholes[0] == wholes[1] ? wholes[0] : undefined;
}

bool Flow::areMultiplied(const Marks& first, const Marks& second) const {
    for (int node = 0; node < size(); ++node) {
        const FlowNode& at = (*this)[node];
        if ((at.op != Op::Multiply && at.op != Op::Mix) || !isUsed(node))
            continue;
        const auto last = size_t(at.from.back()); // That of mix() multiplies both of the others.
        for (size_t place = 0; place + 1 < at.from.size(); ++place)
            if (const auto other = size_t(at.from[place]);
                (first[other] && second[last]) || (first[last] && second[other]))
                return true;
    }
    return false;
}

} // namespace lb
