"""Brings up an SGMII link between the core and a PHY, and passes frames both ways at once."""

import random
import zlib

import cocotb
from cocotb.triggers import FallingEdge, RisingEdge, Timer

PREAMBLE = b"\x55" * 7
SFD = b"\xd5"
GAP = 12


def random_frame(length):
    """A frame of `length` octets, the last four of which are its FCS."""
    data = random.randbytes(length - 4)
    return data + zlib.crc32(data).to_bytes(4, "little")


# Both of these work on the falling edge, away from the one on which the GMII changes.
# Icarus and Verilator differ in what Python sees at that one.


async def send(frames, clock, txd, tx_en):
    for frame in frames:
        for octet in PREAMBLE + SFD + frame:
            await FallingEdge(clock)
            txd.value, tx_en.value = octet, 1
        for _ in range(GAP):
            await FallingEdge(clock)
            tx_en.value = 0


async def receive(count, clock, rxd, rx_dv, rx_er):
    frames = []
    for _ in range(count):
        await RisingEdge(rx_dv)
        await FallingEdge(clock)
        octets = bytearray()
        while rx_dv.value:
            assert not rx_er.value, "a frame has an error"
            octets.append(int(rxd.value))
            await FallingEdge(clock)
        # A PCS may drop an octet of the preamble.
        frames.append(bytes(octets.partition(SFD)[2]))
    return frames


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def frames_pass_both_ways(dut):
    await Timer(200, "ns")
    dut.reset.value = 0
    await RisingEdge(dut.phy_link)

    status = dut.status_vector.value
    assert status[0] == 1, "the core has no link"
    assert status[12] == 1, "the link is not full duplex"
    assert status[11:10] == 0b10, "the speed is not 1000 Mb/s"

    outbound = [random_frame(length) for length in (64, 65, 1518)]
    inbound = [random_frame(length) for length in (1518, 64, 65)]
    cocotb.start_soon(send(outbound, dut.userclk2, dut.core_txd, dut.core_tx_en))
    cocotb.start_soon(send(inbound, dut.phy_tx_clk, dut.phy_txd, dut.phy_tx_en))
    at_phy = cocotb.start_soon(receive(3, dut.phy_rx_clk, dut.phy_rxd, dut.phy_rx_dv, dut.phy_rx_er))
    at_core = cocotb.start_soon(receive(3, dut.userclk2, dut.core_rxd, dut.core_rx_dv, dut.core_rx_er))
    assert await at_phy == outbound
    assert await at_core == inbound
