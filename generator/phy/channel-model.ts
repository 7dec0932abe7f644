/** What `templates/models/channel.v.hbs` must know of a 7-series or UltraScale channel. */
export interface ChannelFacts {
  readonly family: string;
  /** The prefix of its serial pins. */
  readonly serial: string;
  readonly ultraScale: boolean;
  readonly plus: boolean;
  /** Without a CPLL, it runs from PLL0 of its COMMON block. */
  readonly ownPll: boolean;
  /** The lowest and highest rate of its PLL, in MHz. */
  readonly vco: readonly [number, number];
  /** Whether GTRXRESET needs the DRP bracket. */
  readonly bracket: boolean;
  /** Whether it has TXPMARESETDONE and RXPMARESETDONE. */
  readonly pmaDone: boolean;
  /** The value of RX_XCLK_SEL that uses the elastic buffer. */
  readonly recoveredClock: string;
  /** The pins that go with each character. */
  readonly flags: Readonly<
    Record<
      'txIsK' | 'txMode' | 'txValue' | 'isK' | 'isComma' | 'disparityError' | 'notInTable',
      string
    >
  >;
  /** UltraScale+: the address of TX_PROGDIV_CFG, in hex. */
  readonly dividerRegister?: string;
  /** UltraScale+: how one direction is held while the power comes up, in Verilog and in words. */
  readonly powerOn?: Readonly<Record<'side' | 'hold' | 'words', string>>;
}
