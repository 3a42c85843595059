<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-kumiki-project">
    <comment>Kumiki project</comment>
    <comment xml:lang="ja">Kumiki プロジェクト</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.kumiki.Kumiki"/>
    <glob pattern="*.kumiki"/>
  </mime-type>
  <mime-type type="text/x-z80-assembly">
    <comment>Z80 assembler source</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.z80"/>
    <glob pattern="*.asm" weight="40"/>
  </mime-type>
  <mime-type type="application/x-msx-basic">
    <comment>MSX-BASIC program</comment>
    <glob pattern="*.bas" weight="40"/>
  </mime-type>
  <mime-type type="application/x-msx-rom">
    <comment>MSX cartridge</comment>
    <glob pattern="*.mx1"/>
    <glob pattern="*.mx2"/>
    <glob pattern="*.rom" weight="40"/>
  </mime-type>
  <mime-type type="application/x-msx-tape">
    <comment>MSX tape</comment>
    <glob pattern="*.cas" weight="40"/>
    <magic>
      <match type="string" offset="0" value="\x1f\xa6\xde\xba\xcc\x13\x7d\x74"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-msx-disk">
    <comment>MSX disk image</comment>
    <glob pattern="*.dsk" weight="40"/>
  </mime-type>
  <mime-type type="application/x-commodore-exec">
    <comment>Commodore program</comment>
    <glob pattern="*.prg" weight="40"/>
  </mime-type>
  <mime-type type="application/x-d64">
    <comment>Commodore disk image</comment>
    <glob pattern="*.d64" weight="40"/>
  </mime-type>
</mime-info>
