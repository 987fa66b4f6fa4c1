/* SPDX-License-Identifier: GPL-2.0 */
/* Devicetree nodes for mainline's drivers, which prove the simulator and stand beside ours. */
#ifndef LIB_MAINLINE_H
#define LIB_MAINLINE_H

/* For the module hd44780. Add one of the DTS_WIRING_*. */
#define MAINLINE_20X4 \
	"compatible = \"hit,hd44780\"; display-width-chars = <20>; display-height-chars = <4>;"

/* For the module fb_agm1264k-fl. It pulses "wr" low, so that line is inverted to make E. */
#define MAINLINE_FBTFT								\
	"compatible = \"displaytronic,fb_agm1264k-fl\"; buswidth = <8>;"	\
	"db-gpios = <&gpio 32 0>, <&gpio 33 0>, <&gpio 34 0>, <&gpio 35 0>,"	\
	"<&gpio 36 0>, <&gpio 37 0>, <&gpio 38 0>, <&gpio 39 0>;"		\
	"dc-gpios = <&gpio 40 0>; wr-gpios = <&gpio 41 1>;"			\
	"aux-gpios = <&gpio 42 1>, <&gpio 43 1>, <&gpio 44 0>;"

#define SIM_WIRING_FBTFT	SIM_WIRING_KS0108 "rw=44 "

#endif
