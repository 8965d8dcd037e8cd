#include "app/ui/ui_pictures.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>

#include "app/ui/ui.h"
#include "app/ui/ui_style.h"

namespace {

constexpr double bar_points = 30, handle_points = 6;

ImU32 packed(const uint8_t *rgb) {
    return IM_COL32(rgb[0], rgb[1], rgb[2], 255);
}

void fill_gradient(ImVec2 low, ImVec2 high, const uint8_t *rgb, int count) {
    auto x = [&](int i) { return ImLerp(low.x, high.x, static_cast<float>(i) / static_cast<float>(count - 1)); };
    for (int i = 0; i + 1 < count; i++, rgb += 3)
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor({x(i), low.y}, {x(i + 1), high.y}, packed(rgb),
                                                            packed(rgb + 3), packed(rgb + 3), packed(rgb));
}

void frame_item(bool chosen) {
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    float out = pixels(2);
    if (chosen || ImGui::IsItemHovered())
        compat::add_frame(ImGui::GetWindowDrawList(), {low.x - out, low.y - out}, {high.x + out, high.y + out},
                          chosen ? accent : dim, out, out);
}

// The gradient just drawn, less the margins that its outermost handles need.
ImRect gradient_bar() {
    ImVec2 low = ImGui::GetItemRectMin();
    float margin = pixels(handle_points);
    return {low.x + margin, low.y, ImGui::GetItemRectMax().x - margin, low.y + pixels(bar_points)};
}

// The widget keeps the colour between frames unrounded, or its hue would wander as it is dragged toward grey.
template <typename Widget> bool edit_color(const char *name, uint8_t *rgb, Widget widget) {
    ImGuiStorage *storage = ImGui::GetStateStorage();
    ImGuiID key = ImGui::GetID(name);
    float color[3];
    for (int part = 0; part < 3; part++) {
        color[part] = storage->GetFloat(key + 1 + part);
        if (IM_F32_TO_INT8_SAT(color[part]) != rgb[part]) color[part] = static_cast<float>(rgb[part]) / 255;
    }
    bool edited = widget(name, color);
    for (int part = 0; edited && part < 3; part++) {
        storage->SetFloat(key + 1 + part, color[part]);
        rgb[part] = static_cast<uint8_t>(IM_F32_TO_INT8_SAT(color[part]));
    }
    return edited;
}

constexpr int plain_color = ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoOptions |
                            ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop |
                            ImGuiColorEditFlags_NoSidePreview;

// What is no colour changes nothing.
bool edit_code(const std::string &name, uint8_t *rgb) {
    char code[8];
    snprintf(code, sizeof code, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
    ImGui::SetNextItemWidth(-FLT_MIN);
    const char *typed = edit_text(name, code, nullptr);
    if (typed) typed += strspn(typed, " #");
    if (!typed || strspn(typed, "0123456789abcdefABCDEF") != 6) return false;
    unsigned long color = strtoul(typed, nullptr, 16);
    for (int part = 0; part < 3; part++) rgb[part] = color >> (16 - 8 * part) & 255;
    return true;
}

} // namespace

bool ui_swatch(const char *name, const uint8_t *rgb, int count, double width, bool chosen) {
    bool used = ImGui::InvisibleButton("swatch", {pixels(width), pixels(26)});
    fill_gradient(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), rgb, count);
    frame_item(chosen);
    ui_tip(name);
    return used;
}

bool ui_tile(const char *caption, unsigned texture, double width, double height) {
    bool used = ImGui::InvisibleButton("tile", {pixels(width), pixels(height)});
    ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    ImDrawList *list = ImGui::GetWindowDrawList();
    if (texture)
        list->AddImage(compat::texture_id(texture), low, high);
    else
        list->AddRectFilled(low, high, veil(22));
    frame_item(false);
    if (!*caption) return used;
    float size = pixels(font_points - 3), margin = pixels(3), room = high.x - low.x - 2 * margin;
    std::string shown = caption;
    auto length = [&] { return ImGui::GetFont()->CalcTextSizeA(size, FLT_MAX, 0, shown.c_str()).x; };
    for (size_t kept = shown.size(); length() > room && kept > 0;) {
        while (--kept > 0 && (caption[kept] & 0xc0) == 0x80) continue; // within a character
        shown = std::string(caption, kept) + "…";
    }
    list->AddRectFilled({low.x, high.y - size - margin}, high, IM_COL32(10, 12, 18, 190));
    list->AddText(nullptr, size, {low.x + margin, high.y - size - pixels(2)}, ink, shown.c_str());
    return used;
}

void ui_mark_chosen(void) {
    frame_item(true);
}

bool ui_map(unsigned texture, double width, double height, double dot[2]) {
    ImGui::InvisibleButton("map", {pixels(width), pixels(height)});
    ImRect map = {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
    const ImGuiIO &io = ImGui::GetIO();
    bool held = ImGui::IsItemActive() || ImGui::IsItemDeactivated(); // the last move may come with the release
    bool moved = ImGui::IsItemActivated() || (held && ImLengthSqr(io.MouseDelta) > 0);
    if (moved) {
        dot[0] = ImSaturate((io.MousePos.x - map.Min.x) / map.GetWidth());
        dot[1] = ImSaturate((io.MousePos.y - map.Min.y) / map.GetHeight());
    }
    ImVec2 at = ImLerp(map.Min, map.Max, ImClamp(pair(dot[0], dot[1]), {0, 0}, {1, 1}));
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddImage(compat::texture_id(texture), map.Min, map.Max);
    list->AddCircleFilled(at, pixels(6), paper);
    list->AddCircleFilled(at, pixels(4), ink);
    return moved;
}

bool ui_color(const char *label, uint8_t *rgb) {
    std::string row = labelled(label);
    bool picked = edit_color(
        row.c_str(), rgb, [](const char *name, float *color) { return ImGui::ColorEdit3(name, color, plain_color); });
    ImGui::SameLine();
    return edit_code(row + " code", rgb) || picked;
}

bool ui_color_picker(uint8_t *rgb) {
    ImGui::SetNextItemWidth(pixels(ui_share(2) + 30));
    constexpr int flags = plain_color | ImGuiColorEditFlags_NoSmallPreview;
    return edit_color("##picker", rgb,
                      [](const char *name, float *color) { return ImGui::ColorPicker3(name, color, flags); });
}

UiGrab ui_gradient(const uint8_t *rgb, int count) {
    ImGui::InvisibleButton("gradient", {pixels(ui_share(1)), pixels(bar_points + 3 * handle_points)});
    ImRect bar = gradient_bar();
    fill_gradient(bar.Min, bar.Max, rgb, count);
    return {ImGui::IsItemActivated(), ImGui::IsItemActive() && ImGui::IsMouseDragging(0, pixels(2)),
            ImSaturate((ImGui::GetIO().MousePos.x - bar.Min.x) / bar.GetWidth()),
            pixels(handle_points + 1) / bar.GetWidth()};
}

void ui_gradient_handle(double at, const uint8_t *rgb, bool chosen) {
    ImRect bar = gradient_bar();
    float x = ImFloor(bar.Min.x + bar.GetWidth() * static_cast<float>(at)), half = pixels(handle_points);
    float top = bar.Max.y + half, edge = pixels(chosen ? 2 : 1);
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddTriangleFilled({x, bar.Max.y - edge}, {x + half, top}, {x - half, top}, chosen ? accent : dim);
    list->AddRectFilled({x - half, top}, {x + half, top + 2 * half}, chosen ? accent : dim);
    list->AddRectFilled({x - half + edge, top + edge}, {x + half - edge, top + 2 * half - edge}, packed(rgb));
}

void ui_crop(double width, double height) {
    ImVec2 size = ImGui::GetIO().DisplaySize, low = pair((size.x - width) / 2, (size.y - height) / 2);
    ImRect frame = {low.x, low.y, size.x - low.x, size.y - low.y};
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    for (ImRect side : {ImRect(0, 0, size.x, low.y), ImRect(0, frame.Max.y, size.x, size.y),
                        ImRect(0, low.y, low.x, frame.Max.y), ImRect(frame.Max.x, low.y, size.x, frame.Max.y)})
        list->AddRectFilled(side.Min, side.Max, IM_COL32(10, 12, 18, 190));
    compat::add_frame(list, frame.Min, frame.Max, ink, 0, pixels(1));
}
