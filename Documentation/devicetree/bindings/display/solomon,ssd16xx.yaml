# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd16xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a Solomon SSD16xx, UltraChip UC81xx or colour controller

maintainers:
  - Ssd16xxepd maintainers <maintainers@users.noreply.ssd16xxepd.example>

description:
  The controller is bonded to the glass and holds the glass's waveforms in its
  OTP. A panel that has no compatible of its own gives only the controller's,
  with its size and inks. A colour controller's set-up belongs to its glass, so
  it has no compatible. The "solomon," properties serve every maker.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - gooddisplay,gdem0397t81
              - gooddisplay,gdem133t91
              - gooddisplay,gdeq0426t82
              - waveshare,epd-13in3b
              - waveshare,epd-13in3k
              - waveshare,epd-3in7
              - waveshare,epd-3in97
              - waveshare,epd-4in26
              - waveshare,epd-7in5-hd
              - waveshare,epd-7in5b-hd
              - winstar,waa1330
          - const: solomon,ssd1677
      - items:
          - enum:
              - adafruit,epd-4687
              - adafruit,epd-4947
              - gooddisplay,gdey0213b74
              - gooddisplay,gdey029t94
              - waveshare,epd-2in13-v3
              - waveshare,epd-2in13-v4
              - waveshare,epd-2in13b-v4
              - waveshare,epd-2in15b
              - waveshare,epd-2in66
              - waveshare,epd-2in66b
              - waveshare,epd-2in7-v2
              - waveshare,epd-2in7b-v2
              - waveshare,epd-2in9-v2
              - waveshare,epd-2in9b-v4
              - weact,epd-2in13
              - weact,epd-2in13b
              - weact,epd-2in9
              - weact,epd-2in9b
              - winstar,waa0213
          - const: solomon,ssd1680
      - items:
          - enum:
              - adafruit,epd-4196
              - gooddisplay,gdey0154d67
              - seengreat,epd-1in54
              - waveshare,epd-1in54-v2
              - waveshare,epd-1in54b-v2
              - weact,epd-1in54
              - winstar,waa0154
          - const: solomon,ssd1681
      - items:
          - enum:
              - adafruit,epd-6381
              - gooddisplay,gdey042t81
              - gooddisplay,gdey042z98
              - pimoroni,inky-what
              - pimoroni,inky-what-red
              - pimoroni,inky-what-yellow
              - waveshare,epd-4in2-v2
              - waveshare,epd-4in2b-v2
              - weact,epd-4in2
              - winstar,waa0420
          - const: solomon,ssd1683
      - items:
          - enum:
              - waveshare,epd-2in13b-v3
              - waveshare,epd-2in9b-v3
              - waveshare,epd-2in9d
          - const: ultrachip,uc8151
      - items:
          - enum:
              - waveshare,epd-4in2b
              - waveshare,epd-4in2b-v2-uc
          - const: ultrachip,uc8176
      - items:
          - enum:
              - gooddisplay,gdeq0583t31
              - gooddisplay,gdeq0583z31
              - gooddisplay,gdew075t7
              - gooddisplay,gdey075t7
              - gooddisplay,gdey075z08
              - waveshare,epd-5in83-v2
              - waveshare,epd-5in83b-v2
              - waveshare,epd-7in5-v2
              - waveshare,epd-7in5b-v2
          - const: ultrachip,uc8179
      - enum:
          - solomon,ssd1677
          - solomon,ssd1680
          - solomon,ssd1681
          - solomon,ssd1683
          - ultrachip,uc8151
          - ultrachip,uc8176
          - ultrachip,uc8179
      - description: Colour glass
        enum:
          - pimoroni,inky-impression-4in0
          - pimoroni,inky-impression-4in0-acep
          - pimoroni,inky-impression-5in7-acep
          - pimoroni,inky-impression-7in3
          - pimoroni,inky-impression-7in3-acep
          - pimoroni,inky-phat-bwry
          - pimoroni,inky-what-bwry
          - waveshare,epd-2in13g
          - waveshare,epd-4in01f
          - waveshare,epd-4in0e
          - waveshare,epd-4in2g
          - waveshare,epd-5in65f
          - waveshare,epd-7in3e
          - waveshare,epd-7in3f

  reg:
    maxItems: 1

  spi-max-frequency:
    minimum: 1
    maximum: 20000000

  spi-3wire:
    type: boolean
    description:
      The board lets the controller answer on its one data line. This has
      nothing to do with the datasheets' 3-line mode; see dc-gpios.

  reset-gpios:
    maxItems: 1
    description: RES#, active low.

  busy-gpios:
    maxItems: 1
    description:
      BUSY, active high on Solomon's controllers and active low on the others.
      Pull it to its idle level.

  dc-gpios:
    maxItems: 1
    description:
      D/C#, high for data. Without it, the board must tie BS1 high and D/C#
      low, and a ninth bit before each byte takes the pin's place.

  power-supply:
    description: VCI and VDDIO, if they can be switched.

  backlight:
    description: The front light.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    description: How far the panel is mounted turned counter-clockwise, in degrees.

  firmware-name:
    maxItems: 1
    description: A file of waveforms to use in place of those in OTP.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    maximum: 960
    description: Visible pixels along the source outputs.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    maximum: 680
    description: Visible pixels along the gate outputs.

  width-mm:
    maximum: 1000
    description: The active area along the source outputs.

  height-mm:
    maximum: 1000
    description: The active area along the gate outputs.

  solomon,inks:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [bw, bwr]
    default: bw
    description: Black and white, or those and red.

  solomon,mirror-y:
    type: boolean
    description: The top row is bonded to the last gate.

  solomon,otp-partial:
    type: boolean
    description: The OTP has a partial waveform.

  solomon,fast-slot:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 127
    description:
      The false temperature, in degrees Celsius, that selects the OTP's fast
      waveform. Only for black and white glass.

  solomon,gray-slot:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 127
    description:
      The false temperature, in degrees Celsius, that selects the OTP's waveform
      for four greys. Only for black and white glass.

  solomon,source-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    multipleOf: 8
    maximum: 944
    description:
      The source output to which the leftmost pixel is bonded, for glass on
      which the default addressing shifts the picture.

  solomon,vcom-millivolt:
    $ref: /schemas/types.yaml#/definitions/int32
    multipleOf: 25
    minimum: -3000
    maximum: 3000
    description:
      VCOM, in place of the value in OTP. It is 200 to 3000 mV below ground,
      whichever sign is given.

  solomon,temperature-sensor:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [internal, external]
    default: internal
    description: The controller's own sensor, or one on its TSCL and TSDA pins.

  solomon,thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The type of a thermal zone to use in place of either sensor.

  solomon,mono-partial:
    type: boolean
    description:
      On glass with a third ink, use the OTP's black and white partial waveform
      while that ink is not shown. Few such panels have one.

  solomon,fbdev-depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 32]
    default: 32
    description: Bits a pixel of the emulated framebuffer device.

  solomon,refresh-mode:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, full, fast, partial, gray]
    description:
      The waveform to use. The OTP or the firmware file must have it. The default
      is auto, or full for a panel whose glass does not always have the others.

  solomon,ghost-limit:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 1000
    default: 5
    description: How many partial or fast refreshes may follow one another.

  solomon,cleaning:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, strict]
    description:
      Whether the full refresh that solomon,ghost-limit calls for may wait for
      a pause in a burst of changes. The default is auto, or strict if that
      limit is given.

  solomon,blink-hold:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, "off"]
    default: auto
    description: Whether a blinking area is held in the phase that shows more.

  solomon,wear-guard:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, "off"]
    default: auto
    description: Whether drawing that would wear the glass out is slowed.

  solomon,booster-hold:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, "off"]
    default: auto
    description:
      Whether the booster stays on between partial refreshes that follow each
      other at once.

  solomon,full-refresh-interval-sec:
    maximum: 2592000
    default: 86400
    description: How long a picture may stand without a full refresh; 0 for ever, or at least 60.

  solomon,min-interval-ms:
    maximum: 86400000
    default: 0
    description: The least rest between two refreshes.

  solomon,sleep-delay-ms:
    maximum: 3600000
    default: 3000
    description: Idle time before deep sleep.

  solomon,clear-on-shutdown:
    type: boolean
    description: Leave the glass white when the system shuts down.

  solomon,dither:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, none, ordered, diffusion]
    default: auto
    description: How shades between the inks are shown.

  solomon,invert:
    type: boolean
    description: Swap light and dark.

  solomon,tone:
    $ref: /schemas/types.yaml#/definitions/int32
    minimum: -100
    maximum: 100
    default: 0
    description: Darken (negative) or lighten the shades between the inks.

  solomon,saturation:
    $ref: /schemas/types.yaml#/definitions/int32
    minimum: -100
    maximum: 100
    default: 0
    description:
      Weaken (negative) or strengthen the colours. Only for glass with four inks
      or more.

  solomon,border:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [white, black, red]
    default: white
    description: The ink of the strip around the picture.

  solomon,console:
    type: boolean
    description: A text console may draw on the panel.

  solomon,verify-ram:
    type: boolean
    description: Read each picture back before showing it.

  ultrachip,soft-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0x01000000
    default: 0x17172817
    description:
      The four bytes of the UC8179's Booster Soft Start, the first highest. The
      bits of 0x0000c040 are reserved.

  ultrachip,power-saving:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff
    default: 0x22
    description: The UC8179's Power Saving register.

required:
  - compatible
  - reg
  - spi-max-frequency
  - reset-gpios
  - busy-gpios

dependencies:
  solomon,verify-ram: [spi-3wire]

allOf:
  - if:
      properties:
        compatible:
          maxItems: 1
          contains:
            pattern: "^(solomon|ultrachip),"
    then:
      required:
        - solomon,width
        - solomon,height
    else:
      properties:
        solomon,width: false
        solomon,height: false
        solomon,inks: false
        solomon,mirror-y: false
        solomon,otp-partial: false
        solomon,fast-slot: false
        solomon,gray-slot: false
        width-mm: false
        height-mm: false

  - if:
      properties:
        solomon,inks:
          const: bwr
      required:
        - solomon,inks
    then:
      properties:
        solomon,fast-slot: false
        solomon,gray-slot: false

  - if:
      properties:
        compatible:
          const: solomon,ssd1677
    then:
      properties:
        solomon,height:
          minimum: 300

  - if:
      properties:
        compatible:
          const: solomon,ssd1680
    then:
      properties:
        solomon,width:
          maximum: 176
        solomon,height:
          maximum: 296

  - if:
      properties:
        compatible:
          const: solomon,ssd1681
    then:
      properties:
        solomon,width:
          maximum: 200
        solomon,height:
          maximum: 200

  - if:
      properties:
        compatible:
          enum:
            - solomon,ssd1683
            - ultrachip,uc8176
    then:
      properties:
        solomon,width:
          maximum: 400
        solomon,height:
          maximum: 300

  - if:
      properties:
        compatible:
          not:
            contains:
              pattern: "^solomon,"
    then:
      properties:
        spi-max-frequency:
          maximum: 10000000
        firmware-name: false
        solomon,gray-slot: false
        solomon,mono-partial: false
        solomon,source-offset: false
        solomon,vcom-millivolt: false
        solomon,verify-ram: false

  - if:
      properties:
        compatible:
          contains:
            const: ultrachip,uc8179
    then:
      properties:
        solomon,width:
          maximum: 800
        solomon,height:
          maximum: 600
    else:
      properties:
        ultrachip,power-saving: false
        ultrachip,soft-start: false

  - if:
      properties:
        compatible:
          enum:
            - ultrachip,uc8151
            - ultrachip,uc8176
    then:
      properties:
        solomon,fast-slot: false
        solomon,otp-partial: false

  - if:
      properties:
        compatible:
          const: ultrachip,uc8151
    then:
      properties:
        solomon,width:
          maximum: 160
        solomon,height:
          maximum: 296

  - if:
      properties:
        compatible:
          not:
            contains:
              pattern: "^(solomon|ultrachip),"
    then:
      required:
        - dc-gpios
      properties:
        spi-3wire: false
        solomon,temperature-sensor: false
        solomon,thermal-zone: false
    else:
      properties:
        solomon,saturation:
          const: 0

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "winstar,waa0420", "solomon,ssd1683";
            reg = <0>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            rotation = <90>;
        };

        display@1 {
            compatible = "solomon,ssd1680";
            reg = <1>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
            solomon,width = <152>;
            solomon,height = <296>;
            solomon,inks = "bwr";
        };
    };
