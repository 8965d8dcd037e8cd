// All that differs between the versions of Dear ImGui from 1.86 on, for the bridge alone.
#pragma once

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_internal.h>
#if __has_include(<backends/imgui_impl_opengl3.h>)
#include <backends/imgui_impl_opengl3.h>
#else
#include <imgui_impl_opengl3.h>
#endif

namespace compat {

#if IMGUI_VERSION_NUM >= 18700 // input became a queue of events

constexpr ImGuiKey keypad_enter = ImGuiKey_KeypadEnter;

inline void set_up_input(ImGuiIO &io) {
    io.ConfigInputTrickleEventQueue = false; // the explorer has a queue of its own
}

inline void set_key(ImGuiKey key, bool down) {
    ImGui::GetIO().AddKeyEvent(key, down);
}

inline void set_modifiers(bool control, bool shift) {
#if IMGUI_VERSION_NUM >= 18823
    set_key(ImGuiMod_Ctrl, control);
    set_key(ImGuiMod_Shift, shift);
#else
    set_key(ImGuiKey_ModCtrl, control);
    set_key(ImGuiKey_ModShift, shift);
#endif
}

inline void set_cursor(ImVec2 at) {
    ImGui::GetIO().AddMousePosEvent(at.x, at.y);
}

inline void set_button(int button, bool down) {
    ImGui::GetIO().AddMouseButtonEvent(button, down);
}

inline void scroll(float notches) {
    ImGui::GetIO().AddMouseWheelEvent(0, notches);
}

#else

constexpr ImGuiKey keypad_enter = ImGuiKey_KeyPadEnter;

inline void set_up_input(ImGuiIO &io) {
    for (int key = 0; key < ImGuiKey_COUNT; key++) io.KeyMap[key] = key;
}

inline void set_key(ImGuiKey key, bool down) {
    ImGui::GetIO().KeysDown[key] = down;
}

inline void set_modifiers(bool control, bool shift) {
    ImGui::GetIO().KeyCtrl = control;
    ImGui::GetIO().KeyShift = shift;
}

inline void set_cursor(ImVec2 at) {
    ImGui::GetIO().MousePos = at;
}

inline void set_button(int button, bool down) {
    ImGui::GetIO().MouseDown[button] = down;
}

inline void scroll(float notches) {
    ImGui::GetIO().MouseWheel += notches;
}

#endif

inline void use_glfw_clipboard() {
    auto get = [](auto * /*owner*/) { return glfwGetClipboardString(nullptr); };
    auto set = [](auto * /*owner*/, const char *text) { glfwSetClipboardString(nullptr, text); };
#if IMGUI_VERSION_NUM >= 19103
    ImGui::GetPlatformIO().Platform_GetClipboardTextFn = get;
    ImGui::GetPlatformIO().Platform_SetClipboardTextFn = set;
#else
    ImGui::GetIO().GetClipboardTextFn = get;
    ImGui::GetIO().SetClipboardTextFn = set;
#endif
}

#if IMGUI_VERSION_NUM >= 19200 // fonts took any size, and glyphs came on demand

// Makes the fonts, which `add` puts in the atlas, so many pixels high. The style has just been reset.
template <typename Add> void size_fonts(float pixels, Add add) {
    if (ImGui::GetIO().Fonts->Fonts.empty()) add();
    ImGui::GetStyle().FontSizeBase = pixels;
}

inline void push_font(int index) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[index], 0);
}

#else

template <typename Add> void size_fonts(float /*pixels*/, Add add) {
    ImGui::GetIO().Fonts->Clear();
    add();
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
}

inline void push_font(int index) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[index]);
}

#endif

inline void add_frame(ImDrawList *list, ImVec2 low, ImVec2 high, ImU32 color, float rounding, float thickness) {
#if IMGUI_VERSION_NUM >= 19280
    list->AddRect(low, high, color, rounding, thickness);
#else
    list->AddRect(low, high, color, rounding, 0, thickness);
#endif
}

// Gives the colours that later versions added those that stood for them before.
inline void derive_colors([[maybe_unused]] ImGuiStyle &style) {
#if IMGUI_VERSION_NUM >= 19200
    style.Colors[ImGuiCol_InputTextCursor] = style.Colors[ImGuiCol_Text];
#endif
#if IMGUI_VERSION_NUM >= 19280
    style.Colors[ImGuiCol_CheckboxSelectedBg] = style.Colors[ImGuiCol_FrameBg];
#endif
}

// How far a field's text is scrolled to the left. The member has had two names. Call it with 0.
template <typename State> auto scroll_of(const State &state, int /*preferred*/) -> decltype(state.ScrollX) {
    return state.ScrollX;
}

template <typename State> float scroll_of(const State &state, long /*otherwise*/) {
    return state.Scroll.x;
}

// A pointer in some versions and a number in others, which only this cast serves alike.
inline ImTextureID texture_id(unsigned texture) {
    return (ImTextureID) static_cast<uintptr_t>(texture); // NOLINT(performance-no-int-to-ptr)
}

} // namespace compat
