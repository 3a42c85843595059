<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kumiki">
    <file>ui/editor.ui</file>
    <file>ui/preferences.ui</file>
    <file>ui/search_bar.ui</file>
    <file>ui/style.css</file>
    <file>ui/welcome.ui</file>
    <file>ui/workbench.ui</file>
    <file>languages/kumiki-6502.lang</file>
    <file>languages/kumiki-dark.xml</file>
    <file>languages/kumiki-light.xml</file>
    <file>languages/kumiki-z80.lang</file>
  </gresource>
  <gresource prefix="/org/kumiki/icons/scalable/actions">
    <file alias="kumiki-live-symbolic.svg">icons/kumiki-live-symbolic.svg</file>
    <file alias="kumiki-mark-breakpoint-disabled.svg">icons/kumiki-mark-breakpoint-disabled.svg</file>
    <file alias="kumiki-mark-breakpoint.svg">icons/kumiki-mark-breakpoint.svg</file>
    <file alias="kumiki-mark-current-line.svg">icons/kumiki-mark-current-line.svg</file>
    <file alias="kumiki-mark-error.svg">icons/kumiki-mark-error.svg</file>
    <file alias="kumiki-mark-warning.svg">icons/kumiki-mark-warning.svg</file>
    <file alias="kumiki-recolour-symbolic.svg">icons/kumiki-recolour-symbolic.svg</file>
    <file alias="kumiki-step-back-symbolic.svg">icons/kumiki-step-back-symbolic.svg</file>
    <file alias="kumiki-step-into-symbolic.svg">icons/kumiki-step-into-symbolic.svg</file>
    <file alias="kumiki-step-out-symbolic.svg">icons/kumiki-step-out-symbolic.svg</file>
    <file alias="kumiki-step-over-symbolic.svg">icons/kumiki-step-over-symbolic.svg</file>
    <file alias="org.kumiki.Kumiki.svg">icons/org.kumiki.Kumiki.svg</file>
  </gresource>
</gresources>
