#include "app/ui/ui_formula.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "app/ui/ui.h"
#include "app/ui/ui_style.h"

namespace {

// In the field just drawn. A mark of no length is a letter wide.
void underline(const UiLiveField &field, ImGuiID id, ImDrawList *list) {
    const char *start = field.text + field.mark_start, *line = start;
    while (line > field.text && line[-1] != '\n') line--;
    const ImGuiInputTextState *state = GImGui->ActiveId == id ? ImGui::GetInputTextState(id) : nullptr;
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax(), padding = ImGui::GetStyle().FramePadding;
    float left = low.x + padding.x + ImGui::CalcTextSize(line, start).x - (state ? compat::scroll_of(*state, 0) : 0);
    float right = left + ImMax(ImGui::CalcTextSize(start, start + field.mark_length).x, pixels(6));
    float top = low.y + padding.y + ImGui::GetFontSize() * static_cast<float>(std::count(field.text, line, '\n'));
    float bottom = top + ImGui::GetFontSize();
    list->PushClipRect(low, high, true);
    list->AddRectFilled({left - pixels(1), top}, {right + pixels(1), bottom},
                        (warning & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 90));
    list->AddRectFilled({left - pixels(1), bottom}, {right + pixels(1), bottom + pixels(2)}, warning);
    list->PopClipRect();
}

bool edit_lines(const std::string &name, std::string &text) {
    auto lines = static_cast<float>(std::max<ptrdiff_t>(std::count(text.begin(), text.end(), '\n') + 1, 2));
    ImVec2 size = {-FLT_MIN, lines * ImGui::GetFontSize() + 2 * ImGui::GetStyle().FramePadding.y + pixels(2)};
    return ImGui::InputTextMultiline(name.c_str(), text.data(), text.size() + 1, size,
                                     ImGuiInputTextFlags_CallbackResize, resize_text, &text);
}

void draw_ticks(double position) {
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    ImDrawList *list = ImGui::GetWindowDrawList();
    float gap = pixels(6), first = static_cast<float>(position - gap * std::floor(position / gap));
    for (int tick = 0; first + gap * static_cast<float>(tick) < high.x - low.x - pixels(6); tick++) {
        float x = ImFloor(low.x + pixels(3) + first + gap * static_cast<float>(tick));
        list->AddRectFilled({x, high.y - pixels(5)}, {x + pixels(1), high.y - pixels(1)},
                            ImGui::IsItemActive() ? accent : dim);
    }
}

} // namespace

const char *ui_live_field(const UiLiveField *field) {
    std::string name = field->label ? labelled(field->label) : "##lines", shown = field->text;
    ImGuiID id = ImGui::GetID(name.c_str());
    bool changed = field->label
                       ? ImGui::InputTextWithHint(name.c_str(), field->placeholder, shown.data(), shown.size() + 1,
                                                  ImGuiInputTextFlags_CallbackResize, resize_text, &shown)
                       : edit_lines(name, shown);
    if (field->marked && !changed) underline(*field, id, ImGui::GetWindowDrawList());
    return changed ? keep_edited(shown) : nullptr;
}

bool ui_wheel(const char *label, double *value, double steps_a_unit, double width) {
    ImGui::PushStyleColor(ImGuiCol_Text, dim);
    ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0.5F, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, pixels(2)});
    ImGui::Button(label, {pixels(width), ImGui::GetFontSize() + pixels(10)});
    ImGui::PopStyleVar(2);
    ImGui::PopStyleColor();
    // The last move may come with the release, and the move to the wheel with the press.
    bool held = (ImGui::IsItemActive() && !ImGui::IsItemActivated()) || ImGui::IsItemDeactivated();
    double steps = held ? std::round(ImGui::GetIO().MouseDelta.x) : 0;
    if (steps != 0) *value = (std::round(*value * steps_a_unit) + steps) / steps_a_unit;
    draw_ticks(*value * steps_a_unit);
    return steps != 0;
}

const char *ui_bare_field(const char *name, const char *text, double width) {
    ImGui::SetNextItemWidth(pixels(width));
    return edit_text(std::string("##") + name, text, nullptr);
}
