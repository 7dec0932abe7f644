import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  comment,
  flag,
  HIGH,
  LOW,
  module,
  mux,
  noneOf,
  octet,
  when,
  type ModuleDefinition,
  type Statements,
  type Value,
} from '../hdl/index.js';
import type { CoreOptions } from '../options/configuration.js';
import { ACK, configMatcher } from './config-matcher.js';
import { linkTimer } from './link-timer.js';

const NEXT_PAGE = 15;
const TOGGLE = 11;

const BASE_STATES = {
  AN_ENABLE: [0, 'Starting over'],
  AN_RESTART: [1, 'Sending 0 for a link timer'],
  ABILITY_DETECT: [2, "Sending the base page, until the partner's is steady"],
  ACKNOWLEDGE_DETECT: [3, 'Acknowledging, until the partner does'],
  COMPLETE_ACKNOWLEDGE: [4, 'Acknowledging for a link timer more'],
  IDLE_DETECT: [6, 'Sending idles for a link timer, and until the partner does'],
  LINK_OK: [7, 'Data; also AN_DISABLE_LINK_OK'],
} as const;
const NEXT_PAGE_STATES = {
  NEXT_PAGE_WAIT: [5, "Sending a next page, until the partner's is steady"],
} as const;

type State = keyof typeof BASE_STATES | keyof typeof NEXT_PAGE_STATES;

/** Next pages need software, and belong to 1000BASE-X alone. */
export const hasNextPages = (options: CoreOptions): boolean =>
  options.autoNegotiation && options.managementInterface && options.standard !== 'SGMII';

export function autoNegotiation(options: CoreOptions): ModuleDefinition {
  return module('auto_negotiation', 'Auto-negotiation, IEEE 802.3 figure 37-6.', (m) => {
    const clk = m.clocked();
    const { sync_status, rudi_invalid, ...receiver } = m.inputs({
      sync_status: bit,
      rudi_invalid: bit,
      rx_octet: octet,
      rx_config_low: bit,
      rudi_c: bit,
      rudi_i: bit,
      rx_interrupted: bit,
    });
    const {
      mr_an_enable,
      mr_restart_an,
      mr_unidirectional_enable,
      mr_adv_ability,
      link_timer_value,
    } = m.inputs({
      mr_an_enable: bit,
      mr_restart_an: bit,
      mr_unidirectional_enable: bit,
      mr_adv_ability: bits(16),
      link_timer_value: bits(9),
    });
    const out = m.outputs({
      xmit_is_configuration: bit,
      xmit_is_data: bit,
      tx_config_reg: bits(16),
      link_permitted: bit.doc('Negotiation has completed, or is disabled'),
      mr_an_complete: bit,
      an_completed: bit.doc('One clock, on entering LINK_OK'),
      an_restarting: bit.doc('In AN_ENABLE'),
      page_accepted: bit.doc('One clock, on entering COMPLETE_ACKNOWLEDGE'),
      base_page_accepted: bit.doc('The clock after mr_lp_adv_ability has been loaded'),
      mr_lp_adv_ability: bits(16).resetTo(0),
    });
    const next = hasNextPages(options)
      ? {
          ...m.inputs({ mr_np_tx: bits(16), np_written: bit }),
          ...m.outputs({ mr_lp_np_rx: bits(16).resetTo(0), toggle_tx: bit }),
          ...m.regs({
            mr_np_loaded: bit,
            base_page_done: bit,
            next_page_accepted: bit,
            more_pages: bit.doc('Another page must be exchanged'),
            toggle_rx: bit,
          }),
        }
      : undefined;
    const sgmii =
      options.standard === 'Both' && next !== undefined
        ? m.input('sgmii', bit.doc('Bit 15 then asks for no next page'))
        : LOW;
    const state = m.fsm('state', {
      ...BASE_STATES,
      ...(next === undefined ? {} : NEXT_PAGE_STATES),
    } as Record<State, readonly [number, string]>);
    const { enabled, restart } = m.regs({
      enabled: bit.doc('mr_an_enable, as it was in AN_ENABLE'),
      restart: flag,
    });

    const awaitingPage =
      next === undefined
        ? state.is('ABILITY_DETECT')
        : state.is('ABILITY_DETECT', 'NEXT_PAGE_WAIT');
    const matcher = m.instance('config_matcher', configMatcher, {
      clk: clk.clock,
      ...receiver,
      remember: awaitingPage,
    });
    const { ability_match, acknowledged, consistent, zero, page, idle_match } = matcher.outs(
      'ability_match',
      'acknowledged',
      'consistent',
      'zero',
      'page',
      'idle_match',
    );
    const timer = m.instance('link_timer', linkTimer, {
      clk: clk.clock,
      duration: link_timer_value,
    });
    const timerDone = timer.out('done', 'link_timer_done');

    const morePages = next?.more_pages ?? LOW;
    const breakLink = m.wire('break_link', allOf(ability_match, zero));
    const acknowledgeMatch = m.wire('acknowledge_match', allOf(ability_match, acknowledged));
    const pagesDone = m.wire(
      'pages_done',
      allOf(state.is('COMPLETE_ACKNOWLEDGE'), timerDone, morePages.not()),
    );
    const unidirectional = m.wire('unidirectional', allOf(mr_unidirectional_enable, enabled.not()));
    timer.connect({
      start: m.wire(
        'start_link_timer',
        anyOf(
          state.is('AN_ENABLE', 'ACKNOWLEDGE_DETECT'),
          pagesDone,
          allOf(state.is('LINK_OK'), anyOf(sync_status, unidirectional)),
        ),
        'In LINK_OK it times a loss of sync. In any other state, that restarts at once through RUDI(INVALID).',
      ),
    });

    const unlessBroken = (condition: Value, to: State): Statements =>
      when(breakLink, state.go('AN_ENABLE')).elseWhen(condition, state.go(to));
    const nextPageReady = allOf(timerDone, morePages, next?.mr_np_loaded ?? LOW);
    clk.always(
      'Negotiate.',
      restart.set(
        anyOf(
          mr_an_enable.ne(enabled),
          allOf(enabled, anyOf(mr_restart_an, rudi_invalid)),
          allOf(state.is('LINK_OK'), timerDone, sync_status.not()),
        ),
      ),
      when(restart, state.go('AN_ENABLE')).otherwise(
        state.cases({
          AN_ENABLE: when(enabled, state.go('AN_RESTART')).elseWhen(
            anyOf(sync_status, unidirectional),
            state.go('LINK_OK'),
          ),
          AN_RESTART: when(timerDone, state.go('ABILITY_DETECT')),
          ABILITY_DETECT: when(allOf(ability_match, zero.not()), state.go('ACKNOWLEDGE_DETECT')),
          ACKNOWLEDGE_DETECT: when(
            anyOf(breakLink, allOf(acknowledgeMatch, consistent.not())),
            state.go('AN_ENABLE'),
          ).elseWhen(acknowledgeMatch, state.go('COMPLETE_ACKNOWLEDGE')),
          COMPLETE_ACKNOWLEDGE: when(breakLink, state.go('AN_ENABLE'))
            .elseWhen(allOf(timerDone, morePages.not()), state.go('IDLE_DETECT'))
            .elseWhen(nextPageReady, next !== undefined && state.go('NEXT_PAGE_WAIT')),
          ...(next === undefined
            ? {}
            : {
                NEXT_PAGE_WAIT: unlessBroken(
                  allOf(ability_match, matcher.out('rx_toggle').ne(next.toggle_rx)),
                  'ACKNOWLEDGE_DETECT',
                ),
              }),
          IDLE_DETECT: unlessBroken(allOf(timerDone, idle_match), 'LINK_OK'),
          LINK_OK: when(allOf(enabled, ability_match), state.go('AN_ENABLE')),
        } as Record<State, Statements>),
      ),
    );

    m.assign(out.an_restarting, state.is('AN_ENABLE'));
    const linkOk = m.wire('link_is_ok', allOf(state.is('LINK_OK'), restart.not()));
    m.assign(out.link_permitted, anyOf(linkOk, noneOf(enabled, mr_an_enable)));
    const basePage = next?.base_page_done.not() ?? HIGH;
    clk.always(
      'Report progress.',
      when(state.is('AN_ENABLE'), enabled.set(mr_an_enable)),
      out.xmit_is_configuration.set(allOf(enabled, state.is('IDLE_DETECT', 'LINK_OK').not())),
      out.xmit_is_data.set(state.is('LINK_OK')),
      out.mr_an_complete.set(allOf(enabled, linkOk)),
      out.an_completed.set(allOf(enabled, linkOk, out.mr_an_complete.not())),
      out.page_accepted.set(allOf(state.is('ACKNOWLEDGE_DETECT'), acknowledgeMatch, consistent)),
      out.base_page_accepted.set(allOf(out.page_accepted, basePage)),
      when(allOf(out.page_accepted, basePage), out.mr_lp_adv_ability.set(page)),
    );

    const { tx_config_reg } = out;
    const acknowledging = state.is('ACKNOWLEDGE_DETECT', 'COMPLETE_ACKNOWLEDGE');
    const { tx_page } = m.regs({
      tx_page: bits(15).doc('The word to send, without its acknowledge'),
    });
    const withoutAck = (word: Value): Value => cat(word.msb, word.slice(ACK - 1, 0));
    const loadNext =
      next === undefined
        ? LOW
        : m.wire('load_next_page', allOf(state.is('COMPLETE_ACKNOWLEDGE'), nextPageReady));
    clk.always(
      'A page is sampled as it starts, so a later write waits for the next.',
      when(state.is('AN_ENABLE'), tx_page.set(0))
        .elseWhen(allOf(state.is('AN_RESTART'), timerDone), tx_page.set(withoutAck(mr_adv_ability)))
        .elseWhen(
          loadNext,
          next !== undefined &&
            tx_page.set(
              cat(
                next.mr_np_tx.msb,
                next.mr_np_tx.slice(ACK - 1, TOGGLE + 1),
                tx_page.bit(TOGGLE).not(),
                next.mr_np_tx.slice(TOGGLE - 1, 0),
              ),
            ),
        ),
    );
    const txAck = m.reg('tx_acknowledge');
    clk.always(
      'The acknowledge stays until the page changes, so that no stray word is sent.',
      when(anyOf(state.is('AN_ENABLE'), loadNext), txAck.set(0)).elseWhen(
        acknowledging,
        txAck.set(1),
      ),
    );
    m.assign(tx_config_reg, cat(tx_page.msb, txAck, tx_page.slice(ACK - 1, 0)));
    m.unused(
      'bits',
      'The state machine supplies these.',
      mr_adv_ability.bit(ACK),
      ...(next === undefined ? [] : [next.mr_np_tx.bit(ACK), next.mr_np_tx.bit(TOGGLE)]),
    );

    if (next === undefined) return;
    const [weWant, theyWant] = [tx_config_reg.bit(NEXT_PAGE), page.bit(NEXT_PAGE)];
    clk.always(
      'Next pages.',
      when(next.np_written, next.mr_np_loaded.set(1)).elseWhen(
        anyOf(state.is('AN_ENABLE'), loadNext),
        next.mr_np_loaded.set(0),
      ),
      when(state.is('AN_ENABLE'), next.base_page_done.set(0)).elseWhen(
        out.page_accepted,
        next.base_page_done.set(1),
      ),
      next.next_page_accepted.set(allOf(out.page_accepted, next.base_page_done)),
      when(next.next_page_accepted, next.mr_lp_np_rx.set(page)),
      when(
        state.is('ACKNOWLEDGE_DETECT'),
        comment('Both ends must ask for the first next page; after that, either may ask for more.'),
        next.more_pages.set(
          mux(next.base_page_done, anyOf(weWant, theyWant), allOf(weWant, theyWant, sgmii.not())),
        ),
        next.toggle_rx.set(page.bit(TOGGLE)),
      ),
    );
    m.assign(next.toggle_tx, allOf(tx_config_reg.bit(TOGGLE), sgmii.not()));
  });
}
